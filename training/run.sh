#!/usr/bin/env bash
# Installs Python and the packages of environment.yml into a cache, then runs one command.
set -euo pipefail
here="$(cd "$(dirname "$0")" && pwd)"
# Everything that is made lies outside the project, where its linters would otherwise read it.
cache="${XDG_CACHE_HOME:-$HOME/.cache}/geo-image-measure-training"
environment="$cache/environment"
export PYTHONPYCACHEPREFIX="$cache/python" RUFF_CACHE_DIR="$cache/ruff" MYPY_CACHE_DIR="$cache/mypy"
weights="$here/../models/walls.bin"

usage() {
  cat >&2 <<'USAGE'
Usage: training/run.sh COMMAND
  train [--steps N]            Trains the model and replaces the shipped weights.
        [--start WEIGHTS]      Goes on from a file of weights, such as the shipped one.
  check                        Runs ruff, mypy and the tests.
  fixtures FOLDER [--count N]  Writes plans and their rooms' true outlines.
  evaluate TRUTH [--zoom Z]    Scores the shipped weights on the plans of a truth.json.
USAGE
  exit 2
}

install() {
  # The copy of environment.yml marks a complete installation of that very list.
  if cmp -s "$here/environment.yml" "$environment/environment.yml"; then return; fi
  local manager
  if ! manager="$(command -v micromamba || command -v mamba || command -v conda)"; then
    echo "This needs micromamba, mamba or conda to install its packages. Install one of them." >&2
    exit 1
  fi
  rm -rf "$environment"
  "$manager" env create --yes --quiet --prefix "$environment" --file "$here/environment.yml"
  cp "$here/environment.yml" "$environment/"
}

python() {
  PYTHONPATH="$here" OMP_NUM_THREADS=1 "$environment/bin/python" -m "$@"
}

case "${1:-}" in
  train)
    install
    python learning.train "$cache/run" "${@:2}"
    python learning.export "$cache/run/checkpoint.pt" "$weights"
    rm -r "$cache/run"
    ;;
  check)
    install
    cd "$here"
    python ruff format --check
    python ruff check
    python mypy
    python pytest --quiet -p no:cacheprovider
    ;;
  fixtures)
    install
    python generator.fixtures "${@:2}"
    ;;
  evaluate)
    install
    python learning.evaluate "$weights" "${@:2}"
    ;;
  *) usage ;;
esac
