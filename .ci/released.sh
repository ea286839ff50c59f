#!/usr/bin/env bash
# Runs the notebooks of each earlier release, with their own setup.dib, against today's code. Called by .ci/run.
# They are kept as archives, since a shallow clone or an export has no history. To add a release:
#   git archive -o .ci/releases/VERSION.tar.gz COMMIT notebooks
set -euo pipefail
shopt -s failglob

for archive in "$root"/.ci/releases/*.tar.gz; do
  release=$(basename "$archive" .tar.gz)
  folder=$work/released/$release
  mkdir -p "$folder"
  tar -xzf "$archive" -C "$folder"
  cd "$folder"

  dotnet run --project "$root/src/Compound.Cli" -c Release --no-build -- run notebooks --out reports 2>errors.txt || echo "status $?" >>errors.txt
  if [ -s errors.txt ]; then echo "FAIL release $release: compound run complained"; cat errors.txt; exit 1; fi
  for notebook in notebooks/*.ipynb; do
    name=$(basename "$notebook" .ipynb)
    grep -q 'class="cn-chart"' "reports/$name.html" || { echo "FAIL release $release: the report of $name has no chart"; exit 1; }
    echo "PASS release $release: $name"
  done

  # The first has the magic commands, and the last reads a user's file.
  cp -r "$root/notebooks/lib" notebooks/
  all=(notebooks/*.ipynb)
  /usr/bin/python3 "$root/.ci/execute.py" "${all[0]}" "${all[-1]}"
done
