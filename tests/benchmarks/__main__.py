"""python tests/benchmarks [NAME]...: run the benchmarks, or those named."""

import importlib
import sys
from pathlib import Path

HERE = Path(__file__).parent

if __name__ == "__main__":
    sys.path.insert(0, str(HERE.parent))
    for name in sys.argv[1:] or sorted(path.stem for path in HERE.glob("[!_]*.py")):
        print(f"== {name}", flush=True)
        importlib.import_module(f"benchmarks.{name}").main()
