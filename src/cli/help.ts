import { MOST_MEASUREMENTS } from '../files/paths/measurements';
import { MOST_FRAMES } from '../library/walking';
import { EXERCISES } from '../model/exercises';
import { PRESETS } from '../model/presets';
import { SCHEME_KEYS } from '../solvers/schemes';

export const HELP = `Movable Antenna Lab

Usage
  ma-lab [serve] [--port N]    Serve the app on loopback (default port 4173; 0 for any)
  ma-lab draw [flags]          Print a preset's scenario, or a seeded problem, to start from
  ma-lab solve FILE [flags]    Solve a scenario, problem, result or scene; print a result
  ma-lab evaluate FILE         Recompute a result's rates; name each broken constraint.
                               For positions only, solve the beams and powers
  ma-lab grade TASK FILE...    Score each answer on the task's problem; print CSV
  ma-lab walk FILE [flags]     Follow people who walk, with motors of a given speed; print a walk
  ma-lab scan FILE [flags]     Learn the paths from pilots, then solve; print a result on the truth
  ma-lab estimate CSV [flags]  Find the paths in your own measurements; print a problem
  ma-lab import CSV [flags]    Read a ray tracer's table of paths; print a problem
  ma-lab import SITE [flags]   The same for a traced site, once receivers have roles
  ma-lab paths FILE            Print a scene's paths as such a table (--plane, --decimal)
  ma-lab sweep [FILE] [flags]  Run a Monte Carlo sweep; print CSV
  ma-lab merge LOG... [flags]  Join the shards of a sweep; print CSV
  ma-lab --help | --version

FILE may be - for standard input. A scene may be given as a link, in quotation marks or in
a text file. Exit status: 0 done, 2 bad input or usage, or a file that could not be written.

draw
  --preset NAME       ${Object.keys(PRESETS).join(', ')}; table1 by default
  --seed N --draw K   print a problem: draw K, from 1, of a sweep with that seed
  --scenario FILE  --keep-nodes    as for sweep; these print a problem too

solve (defaults first)
  --scheme    ${SCHEME_KEYS.join(', ')}
  --scoring   adaptive, frozen (as published)
  --beams     sca, gradient
  --effort    normal, quick, thorough (for joint and refined)
  --rounds N  the cap on rounds: 20, or a scenario's own
  --seed N    1
  --inertias LIST --combinations LIST;LIST;...
              MVPSO's weights, such as 0.9,0.4 and '1,0;0,1;0.5,0.5'
  --refine    the joint search, from the file's own solution
  --no-added-noise
              with --refine: a solution without artificial noise stays so
  Ctrl-C stops early and prints the best solution so far.

grade
  TASK is a file, a link or an exercise: ${Object.keys(EXERCISES).join(', ')}.
  An answer is a link, a scene, a result, or positions only.
  --effort    of the joint search that sets the column "best"
  --decimal point|comma

walk
  --seconds 0.25  --frames 100   at most ${MOST_FRAMES} frames follow frame 0, the joint search's
  --motor-speed 1.4              m/s along each axis
  --acceleration A               m/s² along each axis, from rest; unlimited unless given
  --walk-speed 1.4               m/s, unless the paths have their own dopplerHz
  --walkers everyone|eves  --carrier-ghz 3.5 (or the file's)  --seed 1  --effort
  --csv                          print a summary, a row for each frame (--decimal)

scan
  --stops 8             layouts at which the antennas measure
  --pilot-symbols 1000  that each node sends at each stop
  --seed 1  --effort

estimate
  The header: node, role, x_wavelengths, y_wavelengths, and channel_re with channel_im,
  or channel_db with phase_deg or phase_rad. At most ${MOST_MEASUREMENTS} rows.
  --noise-db DB         the variance of one measurement; judged from the fit unless given
  It also takes import's flags from --antennas on.

import (defaults are Table I's)
  The header: node, role, azimuth_deg with zenith_deg or elevation_deg (or _rad), and
  gain_db with phase_deg or phase_rad, or gain_re with gain_im.
  --plane yz|xy|xz      the regions' two axes, in order: yz is a panel facing +x
  --behind fold|drop    paths from behind a panel in yz or xz
  --antennas N          6, or --tx-antennas and --rx-antennas
  --size A              4 wavelengths, or --width and --height
  --spacing D           0.5 wavelengths
  --bs-power-dbm 40  --uplink-power-dbm 10  --noise-dbm -90

import SITE (the default plane is xy)
  SITE is Wireless InSite's .paths.*.p2m, a DeepMIMO 4 folder or its zip, or a table
  with x_m and y_m. Without roles, it is described. A table that gives every node a role
  is read as a plain table, onto yz.
  --downlink LIST  --uplink LIST  --eves LIST
                        receivers, such as 2,9, numbered or named as in the file
  --as-page             the page's problem: with self-interference and links between nodes,
                        4 antennas in 2 wavelengths, and the page's roles unless given
  --set KEY             which transmitter and receiver set, where there are several
  --transmit-dbm 0      the power that Wireless InSite traced with

solve, evaluate, grade, walk, scan and sweep: the threat and the objective, in place of the file's own
  --cooperation  sum, combine
  --knowledge    exact, paths (phases unknown), area (each Eve in a disc)
  --radius M     of the discs: 40
  --objective    sum, proportional (the geometric mean of the secrecy rates), min (the smallest)
  The joint search and gradient beams plan for both. rates.threat has the SSR under the threat,
  and rates.objective the objective's value.

sweep
  --list                         the presets and parameters
  --preset NAME                  a figure of Experiments
  --parameter KEY --values LIST  a sweep of your own, such as --values 2,4,6 or 2:2:6
  --schemes LIST                 such as mvpso,mvpso:frozen,fpa
  --own 'NAME=COMMAND'           add your own program; it reads a problem, and prints a
                                 solution or positions only. May be repeated
  --timeout S                    for each of its draws: 600 seconds
  --scenario FILE                in place of the paper's Table I
  --keep-nodes                   keep the scenario's map; redraw only the channels
  --aim-on truth|estimate|both   with estimation errors, what the beams are aimed on
  --users                        also log each user's secrecy rate, and count those with none
  --times                        also log each draw's seconds, which differ from run to run
  --draws N  --seed N            20 and 1
  --scoring --beams --effort --rounds
                                 for every scheme, in place of the sweep's own settings
  --shard i/n                    do only part i of n, counting from 1
  --threads N                    all cores

sweep and merge
  --out LOG                      the log of draws; the same command resumes from it
  --csv summary|draws            which table to print
  --decimal point|comma          comma also puts semicolons between the columns
`;
