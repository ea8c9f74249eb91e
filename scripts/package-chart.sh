#!/usr/bin/env bash
# Packages a chart so that it installs with one command: it runs the released image, and needs no ConfigMaps.
# Usage: scripts/package-chart.sh CHART IMAGE FOLDER
set -euo pipefail
chart=$1 image=$2 folder=$3

copy=$(mktemp -d)
trap 'rm -r "$copy"' EXIT
cp -r "$chart/." "$copy"
sed -E -e "s|^image: .*|image: '$image'|" -e 's|^bundle: true|bundle: false|' "$chart/values.yaml" > "$copy/values.yaml"
"${HELM:-helm}" package "$copy" --destination "$folder"
