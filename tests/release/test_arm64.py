"""The archive for Linux on arm64, under QEMU."""
import cross


class Arm64(cross.Archive):
    platform, emulator, suffix = "arm64", ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"], ""
