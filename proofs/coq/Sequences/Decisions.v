(** Functions that compute what the definitions of Results.v say, for tests to evaluate. *)
From Forksat Require Export Sequences.Words.

Fixpoint comes_down h w :=
  match w with
  | [] => h =? 0
  | Push k :: rest => comes_down (h + k) rest
  | Pop k :: rest => (k <=? h) && comes_down (h - k) rest
  end.

Lemma comes_down_true w : forall h, comes_down h w = true <-> goes h w 0.
Proof.
  induction w as [|[k | k] w IH]; intros h; simpl; [apply Nat.eqb_eq | apply IH|].
  now rewrite andb_true_iff, Nat.leb_le, IH.
Qed.

Fixpoint is_reduced w :=
  match w with
  | [] => true
  | m :: rest => is_reduced rest && match m, rest with Push a, Pop b :: _ => (a =? 1) && (b =? 1)
    | _, _ => true end
  end.

Lemma is_reduced_true w : is_reduced w = true <-> reduced w.
Proof.
  induction w as [|m w IH]; [now split; [intros _; apply reduced_nil|]|].
  cbn [is_reduced]. rewrite reduced_cons, andb_true_iff, IH. apply and_iff_compat_l.
  destruct m as [a|], w as [|[|b] w]; try easy. rewrite andb_true_iff, !Nat.eqb_eq.
  split; [now intros ? ? ? ? [= <-] [= <- _] | eauto].
Qed.

Definition peak_entries w :=
  flat_map (fun '(u, v) => match v with Push 1 :: Pop 1 :: _ => [pushed u + 1] | _ =>
  [] end) (splits w).

Lemma in_peak_entries w z : In z (peak_entries w) <-> produced_at_peak w z.
Proof.
  unfold peak_entries. rewrite in_flat_map. split.
  - intros ([u [|[[|[|]] |] [|[|[|[|]]] v]]] & Hsplit%in_splits & Hz); try easy.
    destruct Hz as [<- |]; [now exists u, v | easy].
  - intros (u & v & Hsplit%in_splits & ->). eexists. split; [exact Hsplit | apply in_eq].
Qed.

Definition maxima p :=
  flat_map (fun '(_, v) => match v with z :: back => if forallb (fun y => y <? z) back then [z]
  else [] | [] => [] end) (splits p).

Lemma in_maxima p z : In z (maxima p) <-> right_to_left_maximum p z.
Proof.
  unfold maxima, right_to_left_maximum. rewrite in_flat_map. setoid_rewrite <- Nat.ltb_lt.
  setoid_rewrite <- forallb_forall. split.
  - intros ([u [|y back]] & Hsplit%in_splits & Hz); [easy|].
    destruct (forallb _ back) eqn:Hall; [|easy].
    destruct Hz as [<- |]; [eauto | easy].
  - intros (u & back & Hsplit%in_splits & Hall). eexists. split; [exact Hsplit|]. cbv beta iota.
    rewrite Hall. apply in_eq.
Qed.

Definition cut_heights sizes := map (fun halves => total (fst halves)) (splits sizes).

Lemma in_cut_heights sizes h : In h (cut_heights sizes) <-> cut sizes h.
Proof.
  unfold cut_heights. rewrite in_map_iff.
  split; [intros ([below above] & Hh & Hsplit%in_splits); now exists below, above|].
  intros (below & above & Hsplit%in_splits & Hh). now exists (below, above).
Qed.

Definition is_rise_fall up down :=
  forallb (Nat.leb 1) (up ++ down) && (total up =? total down) && negb (is_empty up)
  && forallb (fun h =>
  implb (mem h (cut_heights down)) ((h =? 0) || (h =? total up))) (cut_heights up).

Lemma is_rise_fall_true up down : is_rise_fall up down = true <-> rise_fall up down.
Proof.
  unfold is_rise_fall, rise_fall, marking.
  rewrite forallb_app, !andb_true_iff, !forallb_forall, !Forall_forall, Nat.eqb_eq.
  setoid_rewrite implb_true_iff. setoid_rewrite orb_true_iff. setoid_rewrite mem_true.
  setoid_rewrite in_cut_heights.
  setoid_rewrite Nat.eqb_eq. setoid_rewrite Nat.leb_le.
  assert ((is_empty up = true -> false = true) <-> up <> []) by now destruct up; intuition. tauto.
Qed.

Definition has_13 working :=
  any (fun '(_, v) => match v with a :: b :: _ => a <? b - 1 | _ => false end) (splits working).

Lemma has_13_true working : has_13 working = true <-> dreaded_13 working.
Proof.
  unfold has_13. rewrite any_true. split.
  - intros ([above [|a [|b below]]] & Hsplit%in_splits & Hgap); try easy. apply Nat.ltb_lt in Hgap.
    now exists above, a, b, below.
  - intros (above & a & b & below & Hsplit%in_splits & Hgap%Nat.ltb_lt).
    now exists (above, a :: b :: below).
Qed.
