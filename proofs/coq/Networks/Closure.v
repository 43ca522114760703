(** In every network, the states that can finish are closed under patterns.

    Erase the other entries from a run. Each move becomes the same move or nothing, an empty
    container stays empty, and the limits still hold.

    [after m taken rest x]   the state that a move makes of [x]
    [accepts]                the target's limits hold, or the smallest entries leave in order
    [step N x y]             a legal move, which takes something, leads from [x] to [y]
    [wins N x]               some steps empty [x]. It is [finishes], with the output forgotten *)
From Forksat Require Export Networks.States.

Definition deliver (d : destination) taken (x : state) : state :=
  match d with Into i at_side => update x i (put at_side taken (x i)) | Output => x end.

Definition after m taken rest (x : state) := deliver (target m) taken (update x (source m) rest).

Definition comes_before (leavers : list nat) (x : state) :=
  ascending leavers /\ forall u v, In u leavers -> entry x v -> u < v.

Definition accepts N d taken (y : state) :=
  match d with Into i _ => allows (limits_of N i) (y i) | Output => comes_before taken y end.

Inductive step N (x : state) : state -> Prop :=
| step_by m taken rest : can_take N m x taken rest -> taken <> [] ->
    accepts N (target m) taken (after m taken rest x) -> step N x (after m taken rest x).

Inductive wins N (x : state) : Prop :=
| wins_now : (forall i, x i = []) -> wins N x
| wins_later y : step N x y -> wins N y -> wins N x.

(** * What a move does to the entries *)

Definition restore how (taken rest : list nat) :=
  match how with Last => rest ++ taken | _ => taken ++ rest end.

Lemma takes_restore how whole taken rest :
  takes how whole taken rest -> whole = restore how taken rest.
Proof. destruct 1; simpl; now rewrite ?app_nil_r. Qed.

Lemma restore_shuffles how taken rest : Permutation (restore how taken rest) (taken ++ rest).
Proof. destruct how; simpl; auto using Permutation_app_comm. Qed.

Lemma put_shuffles at_side taken old : Permutation (put at_side taken old) (taken ++ old).
Proof. destruct at_side; simpl; [now rewrite <- Permutation_rev | apply Permutation_app_comm]. Qed.

Lemma takes_leaves how whole taken rest : takes how whole taken rest -> subseq rest whole.
Proof. destruct 1; auto using subseq_before. Qed.

Lemma put_subseq at_side value taken old names kept :
  subseq (map value names) taken -> subseq (map value kept) old ->
  subseq (map (value : nat -> nat) (put at_side names kept)) (put at_side taken old).
Proof. destruct at_side; simpl; rewrite map_app, ?map_rev; auto using subseq_app, subseq_rev. Qed.

(** Some entries are added to one container. *)
Lemma entry_more (x y : state) i more v :
  Permutation (y i) (more ++ x i) -> (forall j, j <> i -> y j = x j) ->
  (entry y v <-> In v more \/ entry x v).
Proof.
  intros Hi Hothers. split.
  - intros [j Hv]. unfold entry. destruct (Nat.eq_dec j i) as [-> | Hj].
    + rewrite Hi, in_app_iff in Hv. intuition eauto.
    + rewrite Hothers in Hv; eauto.
  - intros [Hv | [j Hv]]; [exists i | exists j; destruct (Nat.eq_dec j i) as [-> | Hj]];
      rewrite ?Hi, ?in_app_iff, ?Hothers; auto.
Qed.

Lemma entry_take how (x : state) i taken rest v :
  takes how (x i) taken rest -> (entry x v <-> In v taken \/ entry (update x i rest) v).
Proof.
  intros Hwhole%takes_restore. apply (entry_more _ _ i).
  - now rewrite update_same, Hwhole, restore_shuffles.
  - intros j Hj. now rewrite update_other.
Qed.

Lemma entry_put i at_side taken x v :
  entry (deliver (Into i at_side) taken x) v <-> In v taken \/ entry x v.
Proof.
  apply (entry_more _ _ i); simpl; [now rewrite update_same, put_shuffles | apply update_other].
Qed.

Lemma entry_after m taken rest x v :
  takes (taken_by m) (x (source m)) taken rest -> entry (after m taken rest x) v -> entry x v.
Proof.
  intros Htakes. rewrite (entry_take _ _ _ _ _ v Htakes). unfold after.
  destruct (target m); [rewrite entry_put|]; auto.
Qed.

Lemma has_remainder how (x : state) i taken rest :
  takes how (x i) taken rest -> has x (update x i rest).
Proof.
  intros Hrest%takes_leaves. apply has_part. intros j. unfold update.
  now destruct (Nat.eqb_spec j i) as [-> |].
Qed.

Lemma deliver_keeps d taken x i : subseq (x i) (deliver d taken x i).
Proof.
  destruct d as [j at_side|]; [|easy]. simpl. unfold update.
  destruct (Nat.eqb_spec i j) as [-> |], at_side; simpl; auto using subseq_after, subseq_before.
Qed.

(** * Erasure *)

#[local] Hint Constructors takes : core.

Lemma allows_pattern l x q i : has x q -> allows l (x i) -> allows l (q i).
Proof.
  intros Hhas [Hfits Havoids]. split.
  - pose proof (contains_shorter _ _ (has_contains _ _ i _ Hhas (contains_itself _))).
    destruct (holds_at_most l); simpl in *; lia.
  - intros p Hp Hcontains. apply (Havoids p); eauto using has_contains.
Qed.

Lemma erase_take how whole taken rest (value : nat -> nat) names :
  takes how whole taken rest -> subseq (map value names) whole ->
  subseq (map value names) rest \/
  exists moved kept, takes how names moved kept /\ moved <> []
    /\ subseq (map value moved) taken /\ subseq (map value kept) rest.
Proof.
  intros [e others | e others | all] Hnames.
  - destruct names as [|a kept]; [simpl; auto|]. inversion Hnames; subst; [right | now left].
    now exists [a], kept.
  - apply subseq_cut in Hnames as (kept & moved & -> & Hkept & Hmoved).
    destruct moved as [|a [|b more]]; [rewrite app_nil_r; now left | right |].
    + now exists [a], kept.
    + apply subseq_length in Hmoved. simpl in Hmoved. lia.
  - destruct names as [|a more]; [simpl; auto | right]. now exists (a :: more), [].
Qed.

Lemma erase_step N x y q : step N x y -> has x q -> has y q \/ exists r, step N q r /\ has y r.
Proof.
  intros [m taken rest (Hm & Htakes & Hempty) _ Haccepts] [value Hoccurs].
  pose proof Hoccurs as [Hwithin Horder].
  destruct (erase_take _ _ _ _ _ _ Htakes (Hwithin _))
    as [Hstays | (moved & kept & Hmoves & Hsome & Hmoved & Hkept)].
  { left. exists value. split; [|exact Horder]. intros i.
    eapply subseq_trans; [|apply deliver_keeps]. unfold update.
    now destruct (Nat.eqb_spec i (source m)) as [-> |]. }
  assert (Hafter : occurs (after m taken rest x) (after m moved kept q) value).
  { split; [|eauto using entry_after]. unfold after.
    pose proof (within_update _ _ _ (source m) _ _ Hwithin Hkept) as Hleft.
    destruct (target m); simpl; auto using within_update, put_subseq. }
  right. exists (after m moved kept q). split; [|now exists value].
  constructor; [repeat split; eauto using within_empty | exact Hsome |].
  assert (Hentries : forall a, In a moved -> entry q a).
  { intros a Ha. apply (entry_take _ _ _ _ _ a Hmoves). now left. }
  destruct (target m); simpl in *; [eapply allows_pattern; [exists value|]; eassumption|].
  destruct Haccepts as [Hascending Hsmallest]. split.
  - apply (rising_subseq _ _ _ Hmoved), rising_map in Hascending.
    apply (rising_change _ _ _ Hascending). eauto using occurs_reflects.
  - intros a b Ha Hb. apply (occurs_reflects _ _ _ _ _ Hoccurs); eauto using entry_after.
    destruct Hafter. apply Hsmallest; eauto using subseq_in, in_map, within_entry.
Qed.

Lemma wins_pattern N x : wins N x -> forall q, has x q -> wins N q.
Proof.
  induction 1 as [x Hempty | x y Hstep _ IH]; intros q Hhas.
  - destruct Hhas as (value & Hwithin & _). apply wins_now. eauto using within_empty.
  - destruct (erase_step _ _ _ _ Hstep Hhas) as [Hsame | (r & Hr & Hnext)]; eauto using wins_later.
Qed.

(** * Winning is finishing *)

Lemma before_move m taken rest x i at_side output :
  takes (taken_by m) (x (source m)) taken rest ->
  (comes_before output (deliver (Into i at_side) taken (update x (source m) rest))
   <-> comes_before output x).
Proof.
  intros Htakes. unfold comes_before. setoid_rewrite entry_put.
  now setoid_rewrite <- (entry_take _ _ _ _ _ _ Htakes).
Qed.

Lemma before_exit m taken rest x output :
  takes (taken_by m) (x (source m)) taken rest ->
  (comes_before (output ++ taken) (update x (source m) rest)
   <-> comes_before output x /\ comes_before taken (update x (source m) rest)).
Proof.
  intros Htakes. pose proof (fun v => entry_take _ _ _ _ _ v Htakes) as Hentries.
  unfold comes_before. rewrite rising_app. setoid_rewrite in_app_iff. setoid_rewrite Hentries.
  intuition auto.
Qed.

Lemma finishes_wins N x output : finishes N x output -> wins N x /\ comes_before output x.
Proof.
  assert (Hmove : forall m x taken rest, can_take N m x taken rest ->
    accepts N (target m) taken (after m taken rest x) -> wins N (after m taken rest x) -> wins N x).
  { intros m y [|e taken] rest Hcan Haccepts Hwins; [|now eapply wins_later; [constructor|]; eauto].
    apply (wins_pattern _ _ Hwins), has_part. intros i. eapply subseq_trans; [|apply deliver_keeps].
    destruct Hcan as (_ & Hwhole%takes_restore & _). unfold update.
    destruct (Nat.eqb_spec i (source m)) as [-> |]; [rewrite Hwhole|easy].
    destruct (taken_by m); simpl; now rewrite ?app_nil_r. }
  induction 1 as [x output Hempty Hsorted%ascending_sorted
                 | m x output taken rest i at_side Hcan Htarget ? Hallows _ [Hwins Hbefore]
                 | m x output taken rest Hcan Htarget _ [Hwins Hbefore]].
  - repeat split; auto using wins_now. intros u v _ [i Hv]. now rewrite Hempty in Hv.
  - apply (before_move m) in Hbefore; [|apply Hcan]. split; [|exact Hbefore].
    apply (Hmove _ _ _ _ Hcan); unfold after; rewrite Htarget; simpl; now rewrite ?update_same.
  - apply before_exit in Hbefore as [Hbefore Hsmallest]; [|apply Hcan]. split; [|exact Hbefore].
    apply (Hmove _ _ _ _ Hcan); unfold after; now rewrite Htarget.
Qed.

Lemma wins_finishes N x : wins N x -> forall output, comes_before output x -> finishes N x output.
Proof.
  induction 1 as [x Hempty | x y [m taken rest Hcan _ Haccepts] _ IH]; intros output Hbefore.
  - apply all_out, ascending_sorted, Hbefore. exact Hempty.
  - unfold after in *. destruct (target m) as [i at_side|] eqn:Htarget.
    + simpl in Haccepts. rewrite update_same in Haccepts.
      apply (moving _ _ _ _ _ _ _ _ Hcan Htarget Haccepts), IH, before_move, Hbefore. apply Hcan.
    + apply (leaving _ _ _ _ _ _ Hcan Htarget), IH, before_exit; [apply Hcan | easy].
Qed.

Lemma finishes_iff_wins N x : finishes N x [] <-> wins N x.
Proof. split; [apply finishes_wins | intros Hwins; now apply wins_finishes]. Qed.

(** * The theorems *)

(** Each container of [small], renamed by an increasing function, is a subsequence of the same
    container of [large]. *)
Theorem finishing_is_closed N (large small : nat -> list nat) (value : nat -> nat) :
  (forall i, subseq (map value (small i)) (large i)) ->
  (forall i j a b, In a (small i) -> In b (small j) -> a < b -> value a < value b) ->
  finishes N large [] -> finishes N small [].
Proof.
  rewrite !finishes_iff_wins. intros Hwithin Horder Hwins. apply (wins_pattern _ _ Hwins).
  exists value. split; [exact Hwithin|]. intros a b [i Ha] [j Hb]. eauto.
Qed.

Theorem sorting_is_closed N p q : is_perm q -> contains p q -> sorted_by N p -> sorted_by N q.
Proof.
  unfold sorted_by. rewrite !finishes_iff_wins. intros Hq Hcontains Hwins.
  now apply (wins_pattern _ _ Hwins), has_alone.
Qed.
