#!/usr/bin/env bash
# Packs a clone of the committed tree, and uses the packages from an empty folder with an empty NuGet cache. Called by .ci/run.
set -euo pipefail
git clone -q "file://$root" "$work/clone"
dotnet pack "$work/clone/Compound.Notebooks.sln" -c Release
feed=$work/clone/artifacts/packages
version=$(sed -n 's/.*<Version>\(.*\)<\/Version>.*/\1/p' Directory.Build.props)
export NUGET_PACKAGES=$work/empty-cache
mkdir "$work/user"
cd "$work/user"

packages=("$feed"/*.nupkg)
[ "${packages[*]##*/}" = "$(echo Compound.{Cli,Core,Notebooks}."$version".nupkg)" ]
cp "$root/.ci/notices.cs" "$work"
dotnet run "$work/notices.cs" -- "$work/clone" "${packages[@]}"

dotnet tool install --tool-path tool Compound.Cli --version "$version" --source "$feed"
tool/compound run
[ "$(find reports -name '0*.html' | wc -l)" -eq "$(find "$root/notebooks" -maxdepth 1 -name '*.ipynb' | wc -l)" ]
echo "PASS installed: the tool reports on its bundled notebooks"

tool/compound new course
grep -q 'GNU GENERAL PUBLIC LICENSE' course/lib/THIRD-PARTY-NOTICES.txt
grep -q 'MIT License' course/lib/LICENSE.txt
echo "PASS installed: a new folder's library has its notices"
/usr/bin/python3 "$root/.ci/execute.py" course/00-start-here.ipynb

/usr/bin/python3 - "$feed" "$version" <<'PYTHON'
import sys
import nbformat

load = f'#i "nuget: {sys.argv[1]}"\n#r "nuget: Compound.Notebooks, {sys.argv[2]}"'
cells = [load, load, "#!data swedish-30", "#!fit gamma --amount payment", "#!risk fit", "#!whatif fit", "Models.Parse(fit.Distribution.ToString())",
         'Plotly.NET.CSharp.Chart.Point<double, double, string>(new[] { 1.0, 2 }, new[] { 3.0, 4 })']
nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells]), "package.ipynb")
PYTHON
/usr/bin/python3 "$root/.ci/execute.py" package.ipynb

cat >app.cs <<CSHARP
#:package Compound.Notebooks@$version
#:property RestoreAdditionalProjectSources=$feed
#:property PublishAot=false
using Compound;
using Compound.Notebooks;

View.SavePage(Models.Gamma.Fit(Datasets.Swedish30().Amounts("payment")), "page/fit.html");
CSHARP
dotnet run app.cs
node "$root/.ci/browser/reports.js" page
