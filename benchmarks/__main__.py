"""Runs every benchmark, or those named: python -m benchmarks [NAME...]"""

import subprocess
import sys
from pathlib import Path

folder = Path(__file__).parent
programs = [path for path in sorted(folder.glob("[!_]*.py")) if '__name__ == "__main__"' in path.read_text()]
known = [path.stem for path in programs]
if unknown := set(sys.argv[1:]) - set(known):
    sys.exit(f"There is no benchmark {', '.join(sorted(unknown))}. Choose from: {', '.join(known)}")
failed = []
for name in sys.argv[1:] or known:
    print(f"\n== {name}", flush=True)
    if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], cwd=folder.parent).returncode:
        failed.append(name)
sys.exit(f"Failed: {', '.join(failed)}" if failed else 0)
