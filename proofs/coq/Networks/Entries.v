(** States with finitely many containers, and how the checker points to an occurrence.

    [inside width x]        only the containers below [width] hold anything
    [entries_of width x]    their entries, in order of position
    [position width x v]    the index of [v] in that list
    [citation]              the number of a listed state, from 0, and the entries of the host that
                            play its values 1, 2, 3, ... *)
From Forksat Require Export Networks.Closure.
From Forksat Require Machine.Patterns Machine.Runs.
Export Patterns(order(..), across, same_order, same_order_true, citation, playing).
Export Patterns(places_apart, places_apart_true).
Export Runs(check_fits, check_fits_true).

Definition inside width (x : state) := forall i, width <= i -> x i = [].
Definition entries_of width (x : state) := flat_map x (seq 0 width).
Definition position width x v := index v (entries_of width x).

Lemma inside_below width x i v : inside width x -> In v (x i) -> i < width.
Proof. intros Hx Hv. apply Nat.nle_gt. intros Hempty%Hx. now rewrite Hempty in Hv. Qed.

Lemma inside_update width x i held : inside width x -> i < width -> inside width (update x i held).
Proof. intros Hx Hi j Hj. rewrite update_other by lia. auto. Qed.

Lemma inside_alone width i p : i < width -> inside width (alone i p).
Proof. now apply inside_update. Qed.

Lemma in_entries width x v : inside width x -> (In v (entries_of width x) <-> entry x v).
Proof.
  intros Hx. unfold entries_of. rewrite in_flat_map. split; intros [i Hv]; exists i; [easy|].
  rewrite in_seq. pose proof (inside_below _ _ _ _ Hx Hv). intuition lia.
Qed.

Lemma entries_next width x : entries_of (S width) x = entries_of width x ++ x width.
Proof. unfold entries_of. rewrite seq_S, flat_map_app. simpl. now rewrite app_nil_r. Qed.

Lemma entries_around width x i :
  i < width -> exists later, entries_of width x = entries_of i x ++ x i ++ later.
Proof.
  induction 1 as [|width _ [later IH]]; rewrite entries_next.
  - exists []. now rewrite app_nil_r.
  - exists (later ++ x width). now rewrite IH, <- !app_assoc.
Qed.

Lemma container_subseq width x i : i < width -> subseq (x i) (entries_of width x).
Proof. intros [later ->]%(entries_around _ x). auto using subseq_after, subseq_before. Qed.

Lemma entries_start width p : 0 < width -> entries_of width (alone 0 p) = p.
Proof. induction 1 as [|[|width] Hwidth IH]; rewrite entries_next, ?IH; now rewrite ?app_nil_r. Qed.

Lemma entries_update width x i held : i < width ->
  Permutation (x i ++ entries_of width (update x i held)) (held ++ entries_of width x).
Proof.
  induction 1 as [|width Hi IH]; rewrite !entries_next.
  - replace (entries_of i (update x i held)) with (entries_of i x).
    + rewrite update_same, app_assoc, Permutation_app_comm.
      apply Permutation_app_head, Permutation_app_comm.
    + unfold entries_of. rewrite !flat_map_concat_map. f_equal. apply map_ext_in.
      intros j Hj%in_seq. now rewrite update_other by lia.
  - now rewrite update_other, !app_assoc, IH by lia.
Qed.

Lemma has_fits width x q c : has x q -> fits c (entries_of width x) -> fits c (entries_of width q).
Proof.
  intros (value & Hwithin & _). destruct c as [n|]; [|easy]. apply Nat.le_trans.
  induction width as [|width IH]; [easy|]. rewrite !entries_next, !app_length.
  pose proof (subseq_length _ _ (Hwithin width)) as Hshorter. rewrite map_length in Hshorter. lia.
Qed.

Lemma position_in width x i v : NoDup (entries_of width x) -> i < width -> In v (x i) ->
  position width x v = length (entries_of i x) + index v (x i).
Proof.
  unfold position. intros Hdistinct [later Hcut]%(entries_around _ x) Hv.
  rewrite Hcut in *. rewrite index_back, index_front; auto using in_or_app.
Qed.

Lemma position_across width x i j u v : NoDup (entries_of width x) ->
  i < j < width -> In u (x i) -> In v (x j) -> position width x u < position width x v.
Proof.
  intros Hdistinct Hij Hu Hv. rewrite (position_in _ _ i u), (position_in _ _ j v) by (easy || lia).
  destruct (entries_around j x i) as [later ->]; [easy|].
  rewrite !app_length. apply index_lt in Hu. lia.
Qed.

(** * Checks *)

Definition all_empty (x : state) := forallb (fun i => is_empty (x i)).

Lemma all_empty_true x containers :
  all_empty x containers = true <-> forall i, In i containers -> x i = [].
Proof. unfold all_empty. rewrite forallb_forall. now setoid_rewrite is_empty_true. Qed.

Lemma no_entries width x : inside width x -> (entries_of width x = [] <-> forall i, x i = []).
Proof.
  intros Hx. split.
  - intros Hnone i. destruct (Nat.le_gt_cases width i) as [| Hi]; [auto|].
    apply subseq_of_nil. rewrite <- Hnone. now apply container_subseq.
  - intros Hempty. apply incl_l_nil. intros v [i Hv]%in_entries; [|easy]. now rewrite Hempty in Hv.
Qed.

Fixpoint check_ascending l :=
  match l with a :: (b :: _) as rest => (a <? b) &&& check_ascending rest | _ => true end.

Lemma check_ascending_true l : check_ascending l = true <-> ascending l.
Proof.
  induction l as [|a [|b l] IH]; [easy..|].
  change (check_ascending (a :: b :: l)) with ((a <? b) &&& check_ascending (b :: l)).
  rewrite both_true, Nat.ltb_lt, IH. split; [now intros []; apply rising_step|].
  intros [Hfirst Hrest]. auto using in_eq.
Qed.

(** * Citations *)

(** Each value of [q] has one of the [names] to play it. *)
Definition all_played width q (names : list nat) :=
  let count := length names in forallb (fun a => (0 <? a) &&& (a <=? count)) (entries_of width q).

Lemma playing_keeps_order width q names (measure : nat -> nat) :
  inside width q -> all_played width q names = true -> rising measure names ->
  forall a b, entry q a -> entry q b -> a < b ->
    measure (playing 0 names a) < measure (playing 0 names b).
Proof.
  unfold all_played. rewrite forallb_forall. intros Hq Hplayed Hrising a b.
  rewrite <- !(in_entries _ _ _ Hq).
  intros [Ha%Nat.ltb_lt _]%Hplayed%both_true [_ Hb%Nat.leb_le]%Hplayed%both_true Hab.
  unfold playing. assert (Hindices : pred a < pred b < length names) by lia.
  revert Hindices. generalize (pred a) (pred b). clear - Hrising.
  induction names as [|first names IH]; intros [|i] [|j] Hij; simpl in *; try lia.
  - apply Hrising, nth_In. lia.
  - apply IH; [easy | lia].
Qed.

Definition cites width (listed : list state) (host : state) '((number, names) : citation) :=
  match nth_error listed number with
  | Some q =>
      check_ascending names &&& all_played width q names
      &&& forallb (fun i => is_subseq (map (playing 0 names) (q i)) (host i)) (seq 0 width)
  | None => false
  end.

Definition all_inside width (listed : list state) := forall q, In q listed -> inside width q.

Lemma cites_true width listed host cited :
  all_inside width listed -> cites width listed host cited = true -> ~ avoids host listed.
Proof.
  destruct cited as [number names]. unfold cites.
  destruct (nth_error listed number) as [q|] eqn:Hq; [apply nth_error_In in Hq | easy].
  intros Hinside [[Hnames%check_ascending_true Hplayed]%both_true Hparts]%both_true Havoids.
  rewrite forallb_forall in Hparts. apply (Havoids q Hq). exists (playing 0 names). split.
  - intros i. destruct (Nat.le_gt_cases width i) as [Hi | Hi].
    + rewrite (Hinside q Hq i Hi). constructor.
    + apply is_subseq_true, Hparts, in_seq. lia.
  - exact (playing_keeps_order _ _ _ _ (Hinside q Hq) Hplayed Hnames).
Qed.
