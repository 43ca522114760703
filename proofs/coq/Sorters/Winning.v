(** Stages from which the machine can finish.

    The output can only ever hold the largest values, in order. So a stage is an input and a
    working stack that hold 1 to [m] between them, and a pop must lift the largest of those. *)
From Coq Require Import Arith Lia List Permutation Sorted.
From Forksat Require Import Statement Machine.Appending.
From Forksat.Sorters Require Import Blocks Loop Piles.
Import ListNotations.
Set Default Goal Selector "!".

Lemma fits_within c load : fits c load <-> within c (length load) = true.
Proof. destruct c; simpl; [now rewrite Nat.leb_le | easy]. Qed.

Lemma within_le c j k : within c k = true -> j <= k -> within c j = true.
Proof. destruct c; simpl; [rewrite !Nat.leb_le; lia | easy]. Qed.

Lemma within_one c : usable c -> within c 1 = true.
Proof. now destruct c as [[|limit]|]. Qed.

(** * Stages *)

Definition holds m (input stack : list nat) := Permutation (input ++ stack) (seq 1 m).

Lemma holds_distinct m input stack : holds m input stack -> NoDup (input ++ stack).
Proof. unfold holds. intros ->. apply seq_NoDup. Qed.

Lemma holds_in m input stack x : holds m input stack -> In x input \/ In x stack <-> 1 <= x <= m.
Proof. intros Hholds. rewrite <- in_app_iff, (in_shuffled_seq _ _ _ _ Hholds). lia. Qed.

Lemma holds_length m input stack : holds m input stack -> length (input ++ stack) = m.
Proof. unfold holds. intros ->. apply seq_length. Qed.

Lemma holds_push m load input stack :
  holds m (load ++ input) stack <-> holds m input (load ++ stack).
Proof. unfold holds. now rewrite <- app_assoc, Permutation_app_swap_app. Qed.

Lemma holds_output m k load input stack : Permutation load (seq (S m) k) ->
  holds (m + k) input (load ++ stack) <-> holds m input stack.
Proof.
  intros Hload. unfold holds.
  rewrite Permutation_app_swap_app, Permutation_app_comm, seq_app, Hload.
  split; [apply Permutation_app_inv_r | apply Permutation_app_tail].
Qed.

Section Capacities.
  Variables s t : capacity.

  Inductive winning : nat -> list nat -> list nat -> Prop :=
  | won : winning 0 [] []
  | by_push m load input stack : load <> [] -> within s (length load) = true ->
      winning m input (load ++ stack) -> winning m (load ++ input) stack
  | by_pop m k input stack : 0 < k -> within t k = true ->
      winning m input stack -> winning (m + k) input (seq (S m) k ++ stack).

  Lemma by_any_push m load input stack : within s (length load) = true ->
    winning m input (load ++ stack) -> winning m (load ++ input) stack.
  Proof. destruct load; [easy |]. now apply by_push. Qed.

  Lemma by_any_pop m k input stack : within t k = true ->
    winning m input stack -> winning (m + k) input (seq (S m) k ++ stack).
  Proof. destruct k; [now rewrite Nat.add_0_r | apply by_pop; lia]. Qed.

  Lemma winning_holds m input stack : winning m input stack -> holds m input stack.
  Proof.
    induction 1.
    - constructor.
    - now apply holds_push.
    - now apply holds_output.
  Qed.

  Lemma sorts_winning input stack output : sorts s t input stack output ->
    forall m, m = length (input ++ stack) ->
    Permutation (input ++ stack ++ output) (seq 1 (m + length output)) ->
    output = seq (S m) (length output) /\ winning m input stack.
  Proof.
    induction 1 as [output Hsorted | load input stack output Hfits%fits_within _ IH
                   | load input stack output Hfits%fits_within _ IH]; intros m Hm Hall.
    - subst m. split; [now apply sorted_shuffle_is_seq | constructor].
    - destruct (IH m) as [Houtput Hwins].
      + rewrite !app_length in *. lia.
      + rewrite <- Hall, <- !app_assoc. apply Permutation_app_swap_app.
      + split; [easy | now apply by_any_push].
    - set (m' := length (input ++ stack)).
      assert (m = m' + length load) as -> by (subst m'; rewrite !app_length in *; lia).
      destruct (IH m' eq_refl) as [(Hload & Houtput & _)%seq_split Hwins].
      + rewrite app_length, Nat.add_assoc, <- Hall, <- !app_assoc.
        apply Permutation_app_head, Permutation_app_swap_app.
      + split; [easy |]. rewrite Hload at 2. now apply by_any_pop.
  Qed.

  Lemma sortable_winning p : is_perm p -> sortable s t p -> winning (length p) p [].
  Proof.
    intros Hperm Hsorts. apply (sorts_winning _ _ _ Hsorts); simpl.
    - now rewrite app_nil_r.
    - now rewrite app_nil_r, Nat.add_0_r.
  Qed.

  Lemma winning_stack_lower m input stack x : winning m input stack -> In x stack -> x < S m.
  Proof. intros Hholds%winning_holds Hin. pose proof (holds_in _ _ _ x Hholds). intuition lia. Qed.

  (** * Lemma G1: the stack of a winning stage is good *)

  Definition good stack :=
    near_decreasing stack
    /\ forall above b below, stack = above ++ values b ++ below -> within t (size b) = true.

  Lemma good_stack m input stack : winning m input stack -> good stack.
  Proof.
    induction 1 as [| m load input stack _ _ _ [Hnear Hshort]
                   | m k input stack Hk Hfits Hwins [Hnear Hshort]].
    - split; [easy |]. now intros [|x above].
    - split; [now apply near_decreasing_right in Hnear |].
      intros above b below ->. apply (Hshort (load ++ above) b below). apply app_assoc.
    - pose proof (fun x => winning_stack_lower _ _ _ x Hwins) as Hlower.
      split; [now apply near_decreasing_block_on |].
      intros above b below [(more & _ & Hstack) | (more & Hmore & Hload & Hblock)]%compare_prefixes.
      + (* The block is under the load. *) eauto.
      + (* The block starts in the load. It ends there, since all under the load is lower. *)
        assert (Hstart : S m <= low b).
        { apply (f_equal (hd 0)) in Hblock. rewrite (hd_app 0 more) in Hblock by easy.
          change (low b = hd 0 more) in Hblock. rewrite Hblock.
          apply (in_seq k). rewrite Hload. auto using in_or_app, hd_in. }
        apply compare_prefixes in Hblock as [(tail & -> & _) | (tail & Htail & Hvalues & ->)].
        * apply (within_le _ _ _ Hfits). apply (f_equal (@length _)) in Hload.
          rewrite seq_length, !app_length, length_values in Hload. lia.
        * assert (Hin : In (hd 0 tail) (values b)).
          { rewrite Hvalues. auto using in_or_app, hd_in. }
          apply in_seq in Hin. enough (hd 0 tail < S m) by lia. auto using in_or_app, hd_in.
  Qed.

  (** * Lemma G2: output loses nothing *)

  Definition up_to bound := filter (fun x => x <=? bound).

  Lemma up_to_all bound X : (forall x, In x X -> x <= bound) -> up_to bound X = X.
  Proof. intros H. apply filter_all. now intros x Hx%H%Nat.leb_le. Qed.

  Lemma up_to_none bound X : (forall x, In x X -> bound < x) -> up_to bound X = [].
  Proof. intros H. apply filter_none. now intros x Hx%H%Nat.leb_gt. Qed.

  Lemma up_to_app bound X Y : up_to bound (X ++ Y) = up_to bound X ++ up_to bound Y.
  Proof. apply filter_app. Qed.

  Lemma up_to_stage m input stack bound : holds m input stack -> m <= bound ->
    up_to bound input = input /\ up_to bound stack = stack.
  Proof.
    intros Hholds Hbound.
    split; apply up_to_all; intros x Hx; pose proof (holds_in _ _ _ x Hholds); intuition lia.
  Qed.

  (** The same moves, less the deleted entries, still win. *)
  Lemma delete_largest bound m input stack : winning m input stack -> bound <= m ->
    winning bound (up_to bound input) (up_to bound stack).
  Proof.
    induction 1 as [| m load input stack _ Hfits _ IH | m k input stack _ Hfits Hwins IH];
      intros Hbound.
    - replace bound with 0 by lia. constructor.
    - rewrite up_to_app in *. apply by_any_push; [| auto].
      apply (within_le _ _ _ Hfits), filter_shorter.
    - rewrite up_to_app. destruct (Nat.le_ge_cases bound m) as [Hbelow | Hinside].
      + rewrite (up_to_none _ (seq _ _)); [auto |]. intros x Hx%in_seq. lia.
      + destruct (up_to_stage m input stack bound) as [-> ->]; auto using winning_holds.
        rewrite <- (seq_join _ (bound - m) (S bound) (m + k - bound)), up_to_app by lia.
        rewrite up_to_all, up_to_none, app_nil_r by (intros x Hx%in_seq; lia).
        replace bound with (m + (bound - m)) at 1 by lia.
        apply by_any_pop; [| easy]. apply (within_le _ _ _ Hfits). lia.
  Qed.

  Lemma output_loses_nothing m k X Y input stack : Permutation (X ++ Y) (seq (S m) k) ->
    winning (m + k) (X ++ input) (Y ++ stack) -> winning m input stack.
  Proof.
    intros Hlargest Hwins.
    assert (Hholds : holds m input stack).
    { apply (holds_output _ _ _ _ _ Hlargest). rewrite <- app_assoc.
      now apply holds_push, winning_holds. }
    assert (Hgone : forall x, In x X \/ In x Y -> m < x).
    { intros x Hx%in_or_app. apply (in_shuffled_seq _ _ _ _ Hlargest) in Hx. lia. }
    apply (delete_largest m) in Hwins; [| lia].
    rewrite !up_to_app, (up_to_none m X), (up_to_none m Y) in Hwins by auto.
    now destruct (up_to_stage _ _ _ m Hholds (le_n m)) as [<- <-].
  Qed.
End Capacities.
