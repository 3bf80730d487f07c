"""Recomputes the SSR of the result file named on the command line."""
import json
import sys
import numpy as np

with open(sys.argv[1], "rb") as file:  # as bytes, json also reads PowerShell's UTF-16
    result = json.load(file)
P, S = result["problem"], result["solution"]
t, r = np.array(S["txPositions"]), np.array(S["rxPositions"])
U, D, E = (len(P[kind]) for kind in ("uplink", "downlink", "eves"))
full = S.get("duplex", "full") == "full"


def cx(pairs, *shape):
    return (np.reshape(pairs, (-1, 2)) @ [1, 1j]).reshape(shape)


def steer(angles, at):  # [antenna][path]
    cosines = [
        (a["u"], a["v"]) if "u" in a else (np.sin(a["theta"]) * np.cos(a["phi"]), np.cos(a["theta"]))
        for a in angles
    ]
    return np.exp(-2j * np.pi * at @ np.reshape(cosines, (-1, 2)).T)


def channels(kind, at):  # [node][antenna]
    rows = [steer(n["paths"], at) @ cx([p["gain"] for p in n["paths"]], -1) for n in P[kind]]
    return np.reshape(rows, (len(rows), len(at)))


X = cx(S["txBeams"] + S["noiseBeams"], -1, len(t)).T  # a column for each beam
B, p = cx(S["rxBeams"], U, len(r)).conj(), np.array(S["uplinkPowersW"])
si = P["selfInterference"]
sigma = cx(si["response"], len(si["rxAngles"]), len(si["txAngles"]))
H = steer(si["rxAngles"], r) @ sigma @ steer(si["txAngles"], t).conj().T
noise = {kind: np.array([n["noiseW"] for n in P[kind]]) for kind in ("downlink", "eves")}

heard = abs(B @ channels("uplink", r).T) ** 2 * p
leak = full * si["residualFactor"] * (abs(B @ H @ X) ** 2).sum(1)
up = heard.diagonal() / (heard.sum(1) - heard.diagonal() + leak + P["bsNoiseW"])

heard = abs(channels("downlink", t).conj() @ X) ** 2
co_channel = full * p @ abs(cx(P["uplinkToDownlink"], U, D)) ** 2
down = heard.diagonal() / (heard.sum(1) - heard.diagonal() + co_channel + noise["downlink"])

heard = abs(channels("eves", t).conj() @ X) ** 2
jamming = heard[:, D:].sum(1)
eves_down = (1 / (jamming + noise["eves"])) @ heard[:, :D]
eves_up = p * (abs(cx(P["uplinkToEve"], U, E)) ** 2 @ (1 / (full * jamming + noise["eves"])))

secrecy = np.log2((1 + np.r_[up, down]) / (1 + np.r_[eves_up, eves_down])).clip(0)
print("recomputed", secrecy.sum() * (1 if full else 0.5), "stated", result["rates"]["ssr"])
