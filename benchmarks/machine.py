"""Says what the figures were measured on, and nothing that names the machine or its user."""

import os
import platform
import re
from pathlib import Path


def describe() -> str:
    listing = Path("/proc/cpuinfo")
    text = listing.read_text("utf-8") if listing.exists() else ""
    model = re.search(r"model name\s*: (.*)", text)
    vectors = " with AVX-512" if " avx512f" in text else " with AVX2" if " avx2" in text else ""
    kind = "virtual cores" if " hypervisor" in text else "cores"
    name = model[1] if model else platform.machine()
    return f"The machine: {os.cpu_count()} {kind} of {name}{vectors}, under {platform.system()}."
