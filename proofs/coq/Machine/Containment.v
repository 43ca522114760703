(** The containment of Statement.v is the containment of Patterns.v.

    The statement matches indices with indices, which is easy to read. The proofs match values
    with values, which no move disturbs. This file translates, once, in both directions. *)
From Forksat Require Export Machine.Patterns.

(** The entries form a permutation, and each arc joins two of them. *)
Definition well_formed (g : arc_pattern) :=
  is_perm (entries g)
  /\ forall i j, In (i, j) (push_arcs g ++ pop_arcs g) ->
       i < length (entries g) /\ j < length (entries g).

Definition check_well_formed g :=
  let n := length (entries g) in
  check_perm (entries g)
  &&& forallb (fun '(i, j) => (i <? n) &&& (j <? n)) (push_arcs g ++ pop_arcs g).

Lemma check_well_formed_true g : check_well_formed g = true -> well_formed g.
Proof.
  intros [Hperm%check_perm_true Harcs]%both_true. rewrite forallb_forall in Harcs.
  split; [exact Hperm|]. intros i j [Hi%Nat.ltb_lt Hj%Nat.ltb_lt]%Harcs%both_true. auto.
Qed.

Definition arcs_of (g : arc_pattern) o :=
  match o with Position => push_arcs g | Value => pop_arcs g end.

(** The entries are named by their values, and lie wholly in the input. *)
Definition as_pattern (g : arc_pattern) :=
  let q := entries g in
  let by_name o := map (fun '(i, j) => (o, nth i q 0, nth j q 0)) (arcs_of g o) in
  Pattern (start q) (seq 1 (length q)) (by_name Position ++ by_name Value).

Lemma in_arcs g o a b :
  In (o, a, b) (arcs (as_pattern g)) <->
  exists i j, In (i, j) (arcs_of g o) /\ a = nth i (entries g) 0 /\ b = nth j (entries g) 0.
Proof.
  simpl. rewrite in_app_iff, !in_map_iff. split.
  - intros [([i j] & [= <- <- <-] & Harc) | ([i j] & [= <- <- <-] & Harc)]; eauto.
  - intros (i & j & Harc & -> & ->). destruct o; [left | right]; now exists (i, j).
Qed.

Lemma arc_in_range g o i j : well_formed g -> In (i, j) (arcs_of g o) ->
  i < length (entries g) /\ j < length (entries g).
Proof. intros [_ Hrange] Harc. apply Hrange, in_or_app. destruct o; auto. Qed.

Lemma arc_ends g o a b : well_formed g -> In (o, a, b) (arcs (as_pattern g)) ->
  In a (entries g) /\ In b (entries g).
Proof.
  intros Hg (i & j & [Hi Hj]%(arc_in_range _ _ _ _ Hg) & -> & ->)%in_arcs. auto using nth_In.
Qed.

Lemma occurs_at_start c p g value :
  occurs c (start p) (as_pattern g) value -> subseq (map value (entries g)) p.
Proof. intros Hoccurs. apply (parts_match _ _ _ _ Hoccurs Input). Qed.

Lemma occurs_keeps_order c p g value a b :
  is_perm (entries g) -> occurs c (start p) (as_pattern g) value ->
  In a (entries g) -> In b (entries g) -> a < b -> value a < value b.
Proof.
  intros Hg [_ Hvalues _]. rewrite !(perm_in _ _ Hg). intros Ha Hb Hab.
  apply (proj1 (rising_seq _ _ _) Hvalues); lia.
Qed.

Section Translation.
  Variables (s t : capacity) (p : list nat) (g : arc_pattern).
  Hypotheses (Hp : NoDup p) (Hg : well_formed g).
  Let q := entries g.
  Let Hq : is_perm q := proj1 Hg.

  Lemma contains_arcs_has : contains_arcs s t p g -> has (forks s t) (start p) (as_pattern g).
  Proof.
    intros (place & Hplace & Hpush & Hpop). fold q in Hplace.
    assert (Hinside : forall i, i < length q -> place i < length p).
    { intros i Hi. now apply (Hplace i i). }
    exists (fun a => nth (place (index a q)) p 0). apply occurs_by_coordinates.
    - exact Hp.
    - intros [] a Ha; try easy. now apply nth_In, Hinside, index_lt.
    - intros []; simpl; fold q.
      + apply (rising_change _ _ _ (index_rising q (perm_distinct q Hq))).
        intros a b Ha%index_lt Hb%index_lt. rewrite !index_nth by auto. now apply Hplace.
      + apply rising_seq. intros a b Ha Hab Hb.
        assert (In a q /\ In b q) as [Ha' Hb'] by (rewrite !perm_in by exact Hq; lia).
        apply Hplace; now rewrite ?index_lt, ?nth_index.
    - intros o a b (i & j & Harc & -> & ->)%in_arcs.
      destruct (arc_in_range _ _ _ _ Hg Harc) as [Hi Hj]. fold q in Hi, Hj |- *.
      rewrite !index_nth by auto using perm_distinct.
      destruct o; unfold far_in; simpl; rewrite ?index_nth; auto.
  Qed.

  Lemma has_contains_arcs : has (forks s t) (start p) (as_pattern g) -> contains_arcs s t p g.
  Proof.
    intros [value Hoccurs].
    assert (Hinside : forall i, i < length q -> In (value (nth i q 0)) p).
    { intros i Hi. now apply (subseq_in _ _ _ (occurs_at_start _ _ _ _ Hoccurs)), in_map, nth_In. }
    exists (fun i => index (value (nth i q 0)) p). split; [|split].
    - intros i j Hi Hj. fold q in Hi, Hj |- *. repeat split.
      + now apply index_lt, Hinside.
      + pose proof (occurs_in_order _ (start p) _ _ Position Hp Hoccurs) as Horder.
        pose proof (rising_distance _ q (nth i q 0) (nth j q 0) Horder) as Hdistance.
        rewrite !index_nth in Hdistance by auto using perm_distinct. cbn in Hdistance. lia.
      + rewrite !nth_index by auto.
        apply (occurs_keeps_order _ _ _ _ _ _ Hq Hoccurs); now apply nth_In.
    - intros i j Harc. apply (arcs_are_far _ _ _ _ Hoccurs Position), in_arcs. eauto.
    - intros i j Harc. destruct (arc_in_range _ Value _ _ Hg Harc) as [Hi Hj].
      rewrite !nth_index by auto. apply (arcs_are_far _ _ _ _ Hoccurs Value), in_arcs. eauto.
  Qed.
End Translation.

(** * Plain permutations, as patterns with no arcs *)

Definition no_arcs q := {| entries := q; push_arcs := []; pop_arcs := [] |}.
Definition plain q := as_pattern (no_arcs q).

Lemma no_arcs_well_formed q : is_perm q -> well_formed (no_arcs q).
Proof. now split. Qed.

Lemma contains_as_has s t p q : is_perm p -> is_perm q ->
  (contains p q <-> has (forks s t) (start p) (plain q)).
Proof.
  intros Hp%perm_distinct Hq%no_arcs_well_formed. split.
  - intros [place Hplace]. apply contains_arcs_has; auto. now exists place.
  - intros (place & Hplace & _)%has_contains_arcs; auto. now exists place.
Qed.

Lemma has_itself c p : has c (start p) (plain p).
Proof.
  exists (fun v => v). split; [|apply ascending_seq | easy]. intros w. now rewrite map_id.
Qed.

(** An occurrence that takes up the whole of a permutation is that permutation. *)
Lemma has_whole c p q : is_perm p -> is_perm q ->
  has c (start p) (plain q) -> length p <= length q -> p = q.
Proof.
  intros Hp Hq [value Hoccurs] Hlength.
  assert (Hall : map value q = p).
  { apply subseq_whole; [apply (occurs_at_start _ _ _ _ Hoccurs) | now rewrite map_length]. }
  assert (Hfixed : map value (seq 1 (length q)) = map (fun v => v) (seq 1 (length q))).
  { rewrite map_id. apply (rising_unique (fun v => v)).
    - apply rising_map, Hoccurs.
    - apply ascending_seq.
    - red in Hq. rewrite <- Hq at 1. rewrite <- (map_length value q), Hall. exact Hp. }
  rewrite <- Hall. rewrite <- (map_id q) at 2. apply map_ext_in. intros v Hv.
  apply (ext_in_map Hfixed), (Permutation_in _ Hq Hv).
Qed.
