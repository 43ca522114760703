(** Lemma G6: [land] puts blocks on the stack exactly when the result is good.

    The lowest of the new blocks either joins the top block of the stack, or lies above it, or lies
    below it and leaves a jump. A joined block may be too long, though both of its parts fit. *)
From Coq Require Import Arith Bool Lia List Permutation.
From Forksat Require Import Machine.Appending.
From Forksat.Sorters Require Import Blocks Loop Greedy Piles Winning Arrangements.
Import ListNotations.
Set Default Goal Selector "!".

(** What greedy keeps true of its stack. *)
Definition good_pile t stack := pile stack /\ blocks_fit t stack = true.

Lemma blocks_fit_cons t b blocks :
  blocks_fit t (b :: blocks) = true <-> within t (size b) = true /\ blocks_fit t blocks = true.
Proof. apply andb_true_iff. Qed.

Lemma good_blocks_fit t blocks below :
  good t (all_held blocks ++ below) -> blocks_fit t blocks = true.
Proof.
  intros [_ Hshort]. apply forallb_forall.
  intros k (b & <- & (upper & lower & ->)%in_split)%in_map_iff.
  apply (Hshort (all_held upper) b (all_held lower ++ below)).
  now rewrite contents_app, contents_cons, <- !app_assoc.
Qed.

Lemma pile_bottom upper b : pile (upper ++ [b]) -> proper b.
Proof. induction upper as [|u upper IH]; intros (Hfirst & _ & Hpile); auto. Qed.

(** The lowest block of a pile can be exchanged for a pile that starts with the same entry. *)
Lemma pile_splice upper b c below : pile (upper ++ [b]) -> pile (c :: below) -> low c = low b ->
  NoDup (all_held (upper ++ c :: below)) -> pile (upper ++ c :: below).
Proof.
  intros Hupper Hbelow Hsame. induction upper as [|u upper IH]; [easy |].
  destruct Hupper as (Hu & Hlower & Hupper). intros Hdistinct.
  apply pile_cons_distinct; [easy | | easy |].
  - apply IH; [easy | exact (NoDup_right (values u) _ Hdistinct)].
  - enough (hd 0 (all_held (upper ++ c :: below)) < low u) by (fold (@app block); measure).
    apply Hlower. destruct upper; left; [now symmetry | easy].
Qed.

Lemma put_on_sound t bottom first upper stack landed :
  pile (rev upper ++ [bottom]) -> proper first -> low first = low bottom -> good_pile t stack ->
  hd 0 (all_held stack) <= high first ->
  NoDup (all_held (rev (first :: upper)) ++ all_held stack) ->
  put_on t (first :: upper) stack = Some landed ->
  good_pile t landed /\ all_held landed = all_held (rev (first :: upper)) ++ all_held stack
  /\ blocks_fit t (first :: upper) = true.
Proof.
  intros Hblocks Hfirst Hsame [Hstack Hshort] Hrests Hdistinct. unfold put_on.
  destruct (blocks_fit t (first :: upper)) eqn:Hfit; [| easy]. intros Hlanded.
  assert (landed = rev (first :: upper) ++ stack) as -> by congruence.
  split; [split | now rewrite contents_app].
  - rewrite <- contents_app in Hdistinct. cbn [rev] in *. rewrite <- app_assoc in *.
    apply (pile_splice _ bottom); try easy. apply pile_cons_distinct; try easy.
    rewrite contents_app in Hdistinct. now apply NoDup_right in Hdistinct.
  - rewrite <- blocks_fit_rev in Hfit. unfold blocks_fit in *.
    now rewrite map_app, forallb_app, Hfit.
Qed.

Lemma contents_joined bottom upper top below :
  proper bottom -> proper top -> S (high bottom) = low top ->
  all_held (rev (bottom :: upper)) ++ all_held (top :: below)
  = all_held (rev (Block (low bottom) (high top) :: upper)) ++ all_held below.
Proof.
  intros Hbottom Htop Hjoins. cbn [rev].
  now rewrite !contents_app, !contents_one, contents_cons, <- values_join, <- !app_assoc.
Qed.

Lemma land_sound t blocks stack landed : pile (rev blocks) -> good_pile t stack ->
  NoDup (all_held (rev blocks) ++ all_held stack) -> land t blocks stack = Some landed ->
  good_pile t landed /\ all_held landed = all_held (rev blocks) ++ all_held stack
  /\ blocks_fit t blocks = true.
Proof.
  intros Hblocks Hstack Hdistinct. destruct blocks as [|bottom upper]; [now intros [= <-] |].
  pose proof (pile_bottom _ _ Hblocks) as Hbottom. unfold land.
  destruct stack as [|top below]; [apply (put_on_sound t bottom); simpl; auto with arith |].
  destruct (Nat.eqb_spec (S (high bottom)) (low top)) as [Hjoins | _].
  - destruct Hstack as [(Htop & Hlower & Hbelow) [_ Hshort]%blocks_fit_cons].
    rewrite contents_joined in * by easy.
    intros (Hgood & Hcontents & [Hjoined Hupper]%blocks_fit_cons)%(put_on_sound t bottom); try easy.
    + split; [easy |]. split; [easy |]. apply blocks_fit_cons. split; [| easy].
      apply (within_le _ _ _ Hjoined). measure.
    + measure.
    + destruct (all_held below) as [|x lower]; simpl; [lia |].
      specialize (Hlower x (in_eq _ _)). measure.
  - destruct (Nat.ltb_spec (high bottom) (low top)); [easy |]. now apply (put_on_sound t bottom).
Qed.

Lemma land_complete t blocks stack : pile (rev blocks) -> pile stack ->
  good t (all_held (rev blocks) ++ all_held stack) -> land t blocks stack <> None.
Proof.
  assert (Hput : forall blocks stack,
            good t (all_held (rev blocks) ++ all_held stack) -> put_on t blocks stack <> None).
  { clear. intros blocks stack Hfit%good_blocks_fit. unfold put_on.
    now rewrite <- blocks_fit_rev, Hfit. }
  intros Hblocks Hstack Hgood. unfold land.
  destruct blocks as [|bottom upper]; [auto |]. destruct stack as [|top below]; [auto |].
  pose proof (pile_bottom _ _ Hblocks) as Hbottom. destruct Hstack as [Htop _].
  destruct (Nat.eqb_spec (S (high bottom)) (low top)) as [Hjoins | Hapart].
  - rewrite contents_joined in Hgood by easy. auto.
  - destruct (Nat.ltb_spec (high bottom) (low top)) as [Hjump | _]; [exfalso | auto].
    destruct Hgood as [Hnear _]. cbn [rev] in Hnear.
    rewrite contents_app, contents_one, <- app_assoc in Hnear.
    apply near_decreasing_right, near_decreasing_app in Hnear as (_ & _ & Hrise); [| easy].
    rewrite last_values in Hrise by easy. simpl in Hrise. lia.
Qed.
