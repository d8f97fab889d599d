"""The archive for Linux on arm64, under QEMU."""
import cross
from artefact import TOOLS

SYSROOT = TOOLS / "arm64/aarch64-conda-linux-gnu/sysroot"


class Arm64(cross.Archive):
    platform, emulator, suffix = "arm64", ["qemu-aarch64", "-cpu", "cortex-a72", "-L", SYSROOT], ""
