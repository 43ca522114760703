(** Runs the checker on the evidence for the arc patterns.

    [Data/] is generated, and is not trusted. The kernel evaluates each check when it reads
    [Qed]. *)
From Forksat Require Import Bases.Basis.
From Forksat Require Data.ArcPatterns Data.TheoremEvidence.

Local Notation arc_patterns := Forksat.Data.ArcPatterns.arc_patterns.

Ltac by_computation := vm_cast_no_check (eq_refl true).

Lemma arc_patterns_proved : proved arc_patterns.
Proof. apply (check_theorem_true _ TheoremEvidence.evidence). by_computation. Qed.

Lemma arc_patterns_describe_every_class : describes_every_class arc_patterns.
Proof. apply arc_patterns_proved. Qed.

(** Proves a goal [is_basis s t members]. *)
Ltac check_basis_with evidence :=
  apply (check_basis_true arc_patterns _ _ _ evidence arc_patterns_proved); by_computation.
