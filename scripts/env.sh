# Sourced from the top of the checkout: puts the tools of scripts/setup.sh on PATH.
export POLYZETA_TOOLS="${POLYZETA_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/polyzeta}"
export PATH="$POLYZETA_TOOLS/bin:$PWD/tests/node_modules/.bin:$PATH"
export PYTHONPATH="$POLYZETA_TOOLS/python${PYTHONPATH:+:$PYTHONPATH}"
