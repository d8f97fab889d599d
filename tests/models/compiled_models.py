"""The random models that the build compiles. As a program, SEED FILE writes one."""

import sys

from extreme_models import ExtremeModel
from models import Model
from register_models import RegisterModel

PLAIN = 4
MIXES = [["distance", "coverage"], ["subtree", "within"], ["pairs", "path"],
         ["coverage", "pairs", "share"], ["distance", "subtree", "path"]]


def compiled_model(seed):
    if seed < PLAIN:
        return Model(seed, products=seed % 2 == 1)
    if seed >= PLAIN + len(MIXES):
        return ExtremeModel(seed)
    return RegisterModel(seed, mix=MIXES[seed - PLAIN])


if __name__ == "__main__":
    with open(sys.argv[2], "w") as file:
        file.write(compiled_model(int(sys.argv[1])).text)
