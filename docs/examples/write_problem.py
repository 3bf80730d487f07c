"""Prints a problem: two downlink users, one uplink user and one Eve, with six random paths each."""
import json
import numpy as np

rng = np.random.default_rng(1)


def gain(power):
    return (rng.normal(size=2) * np.sqrt(power / 2)).tolist()  # [re, im]


def angle():
    return dict(zip(["theta", "phi"], rng.uniform(0, np.pi, 2)))


def paths(metres):
    return [{**angle(), "gain": gain(1e-4 * metres**-2.8 / 6)} for _ in range(6)]


region = {"count": 4, "width": 4, "height": 4, "minSpacing": 0.5}
print(json.dumps({
    "format": "problem", "version": 1, "tx": region, "rx": region,
    "bsMaxPowerW": 10, "bsNoiseW": 1e-12,
    "uplink": [{"maxPowerW": 0.01, "paths": paths(100)}],
    "downlink": [{"noiseW": 1e-12, "paths": paths(d)} for d in (200, 300)],
    "eves": [{"noiseW": 1e-12, "paths": paths(250)}],
    "selfInterference": {
        "txAngles": [angle()], "rxAngles": [angle()],
        "response": [[gain(1e-9)]], "residualFactor": 1,
    },
    "uplinkToDownlink": [[gain(1e-11), gain(1e-11)]],
    "uplinkToEve": [[gain(1e-11)]],
}))
