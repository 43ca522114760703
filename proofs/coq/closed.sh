#!/bin/sh
# Fails unless Print Assumptions finds each theorem of a compiled file closed.
# Usage, from the folder that Coq knows as Forksat: closed.sh Theorems
set -eu
module=$1
theorems=$(sed -n 's/^Theorem \([A-Za-z0-9_]*\).*/\1/p' "$module.v")
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

{
    echo "From Forksat Require Import $module."
    for theorem in $theorems; do
        echo "Redirect \"$scratch/$theorem\" Print Assumptions $theorem."
    done
} >"$scratch/Assumptions.v"
coqc -Q . Forksat "$scratch/Assumptions.v"

status=0
for theorem in ${theorems:?"$module.v has no theorem"}; do
    verdict=$(cat "$scratch/$theorem.out")
    echo "$theorem: $verdict"
    [ "$verdict" = "Closed under the global context" ] || status=1
done
exit $status
