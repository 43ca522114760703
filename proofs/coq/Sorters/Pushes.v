(** Lemma G3: when no output is possible, a win starts by pushing the whole stretch.

    No pop can be made before the largest value is on the stack, and a push that goes past the end
    of the stretch leaves a jump on the stack. So the stretch is cut into pieces, each one push. *)
From Coq Require Import Arith Lia List Permutation.
From Forksat Require Import Statement Machine.Appending.
From Forksat.Sorters Require Import Blocks Loop Piles Stretches Winning Turns.
Import ListNotations.
Set Default Goal Selector "!".

(** What pushing these pieces, in turn, leaves on the stack. *)
Fixpoint arrives (pieces : list (list nat)) :=
  match pieces with X :: later => arrives later ++ X | [] => [] end.

Definition none_empty (pieces : list (list nat)) := Forall (fun X => X <> []) pieces.
Definition lengths (pieces : list (list nat)) := map (@length nat) pieces.

Lemma pushed_shuffle pieces : Permutation (arrives pieces) (concat pieces).
Proof.
  induction pieces as [|X later IH]; simpl; [easy |]. now rewrite IH, Permutation_app_comm.
Qed.

(** Pushes of these sizes turn [entries], on the input, into [result], on the stack. *)
Definition arranges sizes entries result := exists pieces,
  none_empty pieces /\ lengths pieces = sizes /\ concat pieces = entries /\ arrives pieces = result.

Lemma arranges_shuffle sizes entries result :
  arranges sizes entries result -> Permutation result entries.
Proof. intros (pieces & _ & _ & <- & <-). apply pushed_shuffle. Qed.

Lemma arranges_some sizes entries result :
  arranges sizes entries result -> entries <> [] -> map Push sizes <> [].
Proof. now intros ([|X later] & _ & <- & <- & _). Qed.

Lemma arranges_plays s t sizes entries result m rest stack :
  arranges sizes entries result -> forallb (within s) sizes = true ->
  plays s t (map Push sizes) (Stage m (entries ++ rest) stack) (Stage m rest (result ++ stack)).
Proof.
  intros (pieces & Hpieces & <- & <- & <-). revert stack.
  induction Hpieces as [|X later HX _ IH]; simpl; intros stack Hfit; [constructor |].
  apply andb_prop in Hfit as [HfitX Hfit]. rewrite <- !app_assoc. apply plays_push; auto.
Qed.

(** * Three ways to cut *)

Lemma arranges_whole stretch : stretch <> [] ->
  arranges [total stretch] (all_held stretch) (all_held stretch).
Proof.
  intros Hnonempty. exists [all_held stretch]. simpl. rewrite length_contents, app_nil_r.
  repeat constructor. now apply contents_nonempty.
Qed.

Lemma lengths_values stretch : lengths (map values stretch) = map size stretch.
Proof. unfold lengths. rewrite map_map. apply map_ext, length_values. Qed.

Lemma pushed_values stretch : arrives (map values stretch) = all_held (rev stretch).
Proof.
  induction stretch as [|b below IH]; [easy |].
  cbn [map arrives rev]. now rewrite contents_app, contents_one, IH.
Qed.

Lemma arranges_by_blocks stretch :
  arranges (map size stretch) (all_held stretch) (all_held (rev stretch)).
Proof.
  exists (map values stretch). repeat split.
  - apply Forall_map, Forall_forall. intros b _. apply values_nonempty.
  - apply lengths_values.
  - symmetry. apply flat_map_concat_map.
  - apply pushed_values.
Qed.

Lemma arranges_singly entries : arranges (repeat 1 (length entries)) entries (rev entries).
Proof.
  induction entries as [|x entries (pieces & Hpieces & Hlengths & Hconcat & Hpushed)].
  - exists []. repeat constructor.
  - exists ([x] :: pieces). simpl. split; [now constructor |]. repeat split; congruence.
Qed.

Lemma singles_fit c n : usable c -> forallb (within c) (repeat 1 n) = true.
Proof. intros Hc. apply forallb_forall. intros k ->%repeat_spec. now apply within_one. Qed.

(** * The lemma *)

Lemma stretch_moves_first s t m input stack : winning s t m input stack ->
  forall entries rest, input = entries ++ rest -> ~ In m entries -> ~ In m stack ->
  (entries <> [] -> jumps_after entries rest) ->
  exists pieces, none_empty pieces /\ forallb (within s) (lengths pieces) = true
    /\ concat pieces = entries /\ winning s t m rest (arrives pieces ++ stack).
Proof.
  induction 1 as [| m load input stack Hload Hfits Hwins IH | m k input stack Hk _ _ _];
    intros entries rest Hinput Hentries Hstack Hjump.
  - symmetry in Hinput. apply app_eq_nil in Hinput as [-> ->]. exists []. repeat constructor.
  - destruct (list_eq_dec Nat.eq_dec entries []) as [-> | Hnonempty].
    { exists []. simpl in *. subst rest. repeat split; [constructor | now apply by_push]. }
    specialize (Hjump Hnonempty).
    apply compare_prefixes in Hinput as [(more & -> & ->) | (more & Hmore & -> & ->)].
    + (* The push stays within the stretch. *)
      rewrite in_app_iff in Hentries.
      destruct (IH more rest) as (pieces & Hpieces & Hfit & <- & Hstill).
      * easy.
      * tauto.
      * rewrite in_app_iff. tauto.
      * intros Hmore. unfold jumps_after in *. now rewrite last_app in Hjump.
      * exists (load :: pieces). simpl. rewrite Hfits, <- app_assoc.
        repeat split; [now constructor | easy | easy].
    + (* The push takes the jump with it. *)
      exfalso. destruct Hjump as [Hend | Hjump]; [now apply app_nonempty in Hend |].
      rewrite hd_app in Hjump by easy. apply good_stack in Hwins as [Hnear _].
      apply near_decreasing_left, near_decreasing_app in Hnear; [lia | easy].
  - (* A pop lifts the largest value. *)
    destruct Hstack. apply in_or_app. left. apply in_seq. lia.
Qed.

(** The largest value is in no stretch whose first block does not end with it. *)
Lemma largest_not_in_pile m blocks :
  pile blocks -> (forall x, In x (all_held blocks) -> x <= m) -> highest blocks <> m ->
  ~ In m (all_held blocks).
Proof.
  destruct blocks as [|b below]; [easy |]. intros Hpile Hbounded Hother Hin.
  apply pile_highest in Hin; [| easy]. apply Hother, Nat.le_antisymm; [| easy].
  apply Hbounded, in_or_app. left. destruct Hpile as [Hb _]. now apply in_values.
Qed.
