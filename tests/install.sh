#!/usr/bin/env bash
# Install the last commit as a wheel, as an sdist and from a git URL, each into a new environment outside the
# checkout, and run `skewcodes paper` there.
set -euo pipefail

python=${PYTHON:-python3}
system_python=${SYSTEM_PYTHON:-/usr/bin/python3}
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH

git clone --quiet "$checkout" source
"$python" -m venv builder
builder/bin/pip install --quiet build
# This makes the sdist, and then the wheel from the sdist.
builder/bin/python -m build --outdir dist source >build.log 2>&1 || { cat build.log; exit 1; }

check() {
    local environment=$1 requirement=$2
    echo "== $environment"
    "$environment/bin/pip" install --quiet "$requirement"
    "$environment/bin/skewcodes" paper >paper.log || { cat paper.log; exit 1; }
    tail -n 1 paper.log
    # The package must come from the environment, with every module and data file of the source.
    "$environment/bin/python" - <<'PYTHON'
import sys
from pathlib import Path

import skewcodes

installed, source = Path(skewcodes.__file__).parent, Path("source/skewcodes")
assert installed.is_relative_to(sys.prefix), f"imported {installed}"
files = [path.relative_to(source) for pattern in ("*.py", "*.csv", "records/*pp", "*.txt") for path in source.rglob(pattern)]
missing = [str(path) for path in files if not (installed / path).exists()]
assert not missing, f"not installed: {missing}"
PYTHON
}

# With no Sage at hand, the extra brings one.
"$python" -m venv wheel
check wheel "$(echo dist/*.whl)[passagemath]"
rm -rf wheel

# Into an existing Sage, no second one comes along.
"$system_python" -m venv --system-site-packages sdist
check sdist "$(echo dist/*.tar.gz)"
"$system_python" -m venv --system-site-packages git-url
check git-url "git+file://$scratch/source"
if sdist/bin/pip list --local 2>/dev/null | grep -i sagemath; then
    echo "a second Sage was installed"
    exit 1
fi
