"""Writes Sionna RT 1.x's paths as a table for `ma-lab import`.

Give the scene one antenna at each end: the first element of a larger array is not its centre.
Trace with `paths = PathSolver()(scene, synthetic_array=True)`, then call `write_site(scene, paths)`.
"""


def write_site(scene, paths, name="site.csv"):
    a, _ = paths.cir(normalize_delays=False, out_type="numpy")  # unlike paths.a, with the carrier's phase
    if a.shape[1] > 1 or a.shape[3] > 1 or len(paths.phi_t.shape) != 3:
        raise ValueError("Trace with one antenna at each end, and with synthetic_array=True.")
    phi_r, theta_r = paths.phi_r.numpy(), paths.theta_r.numpy()
    phi, theta, valid = paths.phi_t.numpy(), paths.theta_t.numpy(), paths.valid.numpy()
    (mast,) = scene.transmitters.values()
    with open(name, "w") as out:
        print("node,x_m,y_m,azimuth_rad,zenith_rad,gain_re,gain_im,arrival_azimuth_rad,arrival_zenith_rad", file=out)
        for n, receiver in enumerate(scene.receivers.values()):
            x, y, _ = (receiver.position.numpy() - mast.position.numpy()).ravel()
            for p in valid[n, 0].nonzero()[0]:
                gain = a[n, 0, 0, 0, p, 0]
                print(n, x, y, phi[n, 0, p], theta[n, 0, p], gain.real, gain.imag, phi_r[n, 0, p], theta_r[n, 0, p], sep=",", file=out)
