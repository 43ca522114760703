(** Counting the members of a set, and generating functions.

    [tally P k]           exactly [k] things satisfy [P]
    [generates size P g]  the coefficient of x^n in [g] is the tally of those of size [n] *)
From Forksat Require Export Series.Ring Machine.Lists.

Definition tally {A} (P : A -> Prop) (k : Z) :=
  exists members, NoDup members /\ k = Z.of_nat (length members) /\ forall a, In a members <-> P a.

Section Tallies.
  Context {A B : Type}.
  Implicit Types P Q R : A -> Prop.

  Lemma tally_list (l : list A) : NoDup l -> tally (fun a => In a l) (Z.of_nat (length l)).
  Proof. now exists l. Qed.

  Lemma tally_ext P Q k : tally P k -> (forall a, Q a <-> P a) -> tally Q k.
  Proof. intros (l & Hl & Hk & Hall) Hsame. exists l. now setoid_rewrite Hsame. Qed.

  Lemma tally_unique P j k : tally P j -> tally P k -> j = k.
  Proof.
    intros (l & Hl & -> & Hall) (r & Hr & -> & Hall'). f_equal.
    apply Permutation_length, NoDup_Permutation; try easy. intros a. now rewrite Hall, Hall'.
  Qed.

  Lemma tally_none P : (forall a, ~ P a) -> tally P 0.
  Proof. intros Hnone. exists []. repeat split; [constructor | easy | apply Hnone]. Qed.

  Lemma tally_one P a : (forall b, P b <-> a = b) -> tally P 1.
  Proof. intros Hone. exists [a]. split; [now repeat constructor|]. split; [easy|]. firstorder. Qed.

  Lemma tally_union P Q j k : tally P j -> tally Q k -> (forall a, P a -> ~ Q a) ->
    tally (fun a => P a \/ Q a) (j + k).
  Proof.
    intros (l & Hl & -> & HP) (r & Hr & -> & HQ) Hapart. exists (l ++ r). split; [|split].
    - apply NoDup_join; try easy. intros a. rewrite HP, HQ. apply Hapart.
    - rewrite app_length. lia.
    - intros a. now rewrite in_app_iff, HP, HQ.
  Qed.

  Lemma tally_sum (P : nat -> A -> Prop) term last : (forall i j a, P i a -> P j a -> i = j) ->
    forall first,
    (forall i, first <= i <= last -> tally (P i) (term i)) ->
    tally (fun a => exists i, first <= i <= last /\ P i a) (sum first last term).
  Proof.
    intros Hapart first.
    induction first as [first Hlarge | first Hsmall IH] using (sum_induction last); intros Hall.
    - rewrite sum_empty by easy. apply tally_none. intros a (i & Hi & _). lia.
    - rewrite sum_first by easy. eapply tally_ext; [apply tally_union; [apply Hall | apply IH | ]|].
      + lia.
      + intros i Hi. apply Hall. lia.
      + intros a Hfirst (i & Hi & Ha). specialize (Hapart _ _ _ Hfirst Ha). lia.
      + intros a. split; [|intros [Ha | (i & Hi & Ha)]; eexists; (split; [|exact Ha]); lia].
        intros (i & Hi & Ha). destruct (Nat.eq_dec i first) as [-> |]; [auto | right]. exists i.
        split; [lia | easy].
  Qed.

  Lemma tally_image (f : A -> B) P (Q : B -> Prop) k : tally P k ->
    (forall a a', P a -> P a' -> f a = f a' -> a = a') ->
    (forall b, Q b <-> exists a, f a = b /\ P a) -> tally Q k.
  Proof.
    intros (l & Hl & -> & Hall) Hinjective HQ. setoid_rewrite <- Hall in Hinjective.
    exists (map f l).
    rewrite map_length.
    split; [|split; [easy|]]; [|intros b; rewrite in_map_iff, HQ; now setoid_rewrite Hall].
    clear Hall. induction Hl as [|a l Hnew _ IH]; constructor; [|auto using in_cons].
    intros (a' & Hsame & Hin)%in_map_iff.
    apply Hinjective in Hsame as ->; auto using in_eq, in_cons.
  Qed.

  Lemma tally_pairs P (Q : B -> Prop) j k : tally P j -> tally Q k ->
    tally (fun pair => P (fst pair) /\ Q (snd pair)) (j * k).
  Proof.
    intros (l & Hl & -> & HP) (r & Hr & -> & HQ). exists (list_prod l r).
    split; [now apply NoDup_pairs|].
    rewrite prod_length. split; [lia|]. intros [a b]. now rewrite in_prod_iff, HP, HQ.
  Qed.

  Lemma tally_filter P (l : list A) test : NoDup l -> (forall a, P a <-> In a l /\ test a = true) ->
    tally P (Z.of_nat (length (filter test l))).
  Proof.
    intros Hl HP. exists (filter test l). split; [now apply NoDup_filter|]. setoid_rewrite HP.
    auto using filter_In.
  Qed.
End Tallies.

Lemma tally_below n : tally (fun i => i < n) (Z.of_nat n).
Proof.
  exists (seq 0 n). rewrite seq_length. split; [apply seq_NoDup|]. split; [easy|]. intros i.
  rewrite in_seq. lia.
Qed.

(** * Generating functions *)

Definition generates {A} (size : A -> nat) (P : A -> Prop) (g : series) :=
  forall n, tally (fun a => P a /\ size a = n) (g n).

Definition when (b : bool) := constant (if b then 1 else 0).

(** [term 1 + ... + term last]. *)
Definition sum_to last (term : nat -> series) : series := fun n => sum 1 last (fun k => term k n).

Section Generating.
  Context {A B : Type} (size : A -> nat) (size' : B -> nat).

  Lemma generates_unique P Q g h : generates size P g -> generates size Q h ->
    (forall a, P a <-> Q a) -> g == h.
  Proof.
    intros Hg Hh Hsame n. apply (tally_unique _ _ _ (Hg n)), (tally_ext _ _ _ (Hh n)). intros a.
    now rewrite Hsame.
  Qed.

  Lemma generates_ext P Q g : generates size P g -> (forall a, Q a <-> P a) -> generates size Q g.
  Proof. intros Hg Hsame n. apply (tally_ext _ _ _ (Hg n)). intros a. now rewrite Hsame. Qed.

  Lemma generates_union P Q g h : generates size P g -> generates size Q h ->
    (forall a, P a -> ~ Q a) ->
    generates size (fun a => P a \/ Q a) (g + h).
  Proof.
    intros Hg Hh Hapart n.
    eapply tally_ext; [apply (tally_union _ _ _ _ (Hg n) (Hh n))|]; firstorder.
  Qed.

  Lemma generates_when b P g : generates size P g ->
    generates size (fun a => b = true /\ P a) (when b * g).
  Proof.
    intros Hg n. unfold when. rewrite constant_times. destruct b; [|now apply tally_none].
    rewrite Z.mul_1_l. apply (tally_ext _ _ _ (Hg n)). tauto.
  Qed.

  Definition image (f : A -> B) (P : A -> Prop) b := exists a, f a = b /\ P a.

  Lemma generates_image f P g : generates size P g -> (forall a, P a -> size' (f a) = size a) ->
    (forall a a', P a -> P a' -> f a = f a' -> a = a') -> generates size' (image f P) g.
  Proof.
    intros Hg Hsize Hinjective n. apply (tally_image f _ _ _ (Hg n)); [firstorder|]. intros b.
    split.
    - intros [(a & <- & Ha) <-]. exists a. now rewrite Hsize.
    - intros (a & <- & Ha & <-). split; [now exists a | auto].
  Qed.

  Lemma generates_pairs P Q g h : generates size P g -> generates size' Q h ->
    generates (fun '(a, b) => size a + size' b) (fun '(a, b) => P a /\ Q b) (g * h).
  Proof.
    intros Hg Hh n.
    eapply tally_ext;
      [eapply tally_sum; [|intros i _; apply (tally_pairs _ _ _ _ (Hg i) (Hh (n - i)))]|].
    - simpl. intuition lia.
    - intros [a b]. simpl. split; [intros [[Ha Hb] Hn]; exists (size a) | intros (i & Hi & Hab)];
        intuition lia.
  Qed.

  Lemma tally_tagged (i : nat) (P : A -> Prop) k : tally P k ->
    tally (fun pair => fst pair = i /\ P (snd pair)) k.
  Proof.
    intros Hk. rewrite <- (Z.mul_1_l k).
    apply (tally_pairs (fun j => j = i)); [now apply (tally_one _ i) | easy].
  Qed.

  Lemma generates_by_powers P term : (forall j, generates size (P j) (term j)) ->
    generates (fun '(j, a) => j + size a) (fun '(j, a) => 1 <= j /\ P j a) (by_powers term).
  Proof.
    intros Hterm n.
    eapply tally_ext;
      [eapply tally_sum; [|intros j _; apply (tally_tagged j _ _ (Hterm j (n - j)))]|].
    - simpl. intuition lia.
    - intros [j a]. simpl.
      split; [intros [[Hj Ha] Hn]; exists j | intros (i & Hi & -> & Ha)]; intuition lia.
  Qed.

  Lemma generates_sum_to last P term : (forall j, generates size (P j) (term j)) ->
    generates (fun '(_, a) => size a) (fun '(j, a) => 1 <= j <= last /\ P j a) (sum_to last term).
  Proof.
    intros Hterm n.
    eapply tally_ext; [eapply tally_sum; [|intros j _; apply (tally_tagged j _ _ (Hterm j n))]|].
    - simpl. intuition lia.
    - intros [j a]. simpl.
      split; [intros [[Hj Ha] Hn]; exists j | intros (i & Hi & -> & Ha)]; intuition lia.
  Qed.

  Lemma generates_only a : size a = 0 -> generates size (eq a) #1.
  Proof.
    intros Ha [|n]; [apply (tally_one _ a); intuition congruence | apply tally_none;
      intuition congruence].
  Qed.

  Lemma generates_others P g a : generates size P g -> P a -> size a = 0 ->
    (forall b, {a = b} + {a <> b}) ->
    generates size (fun b => P b /\ a <> b) (g - #1).
  Proof.
    intros Hg Ha Hsize Hdec n. pose proof (Hg n) as (l & Hl & _ & Hall).
    eassert (Hothers : tally (fun b => (P b /\ a <> b) /\ size b = n) _).
    { apply (tally_filter _ l (fun b => if Hdec b then false else true) Hl). intros b. rewrite Hall.
      destruct (Hdec b); now intuition. }
    unfold minus. erewrite (tally_unique _ _ _ (Hg n)), Z.add_simpl_r; [exact Hothers|].
    eapply tally_ext; [apply (tally_union _ _ _ _ Hothers (generates_only a Hsize n)); tauto|].
    intros b. destruct (Hdec b) as [<- |]; tauto.
  Qed.
End Generating.

Lemma generates_numbers (test : nat -> bool) :
  generates (fun j => j) (fun j => test j = true) (fun j => if test j then 1%Z else 0%Z).
Proof.
  intros n.
  destruct (test n) eqn:Hn; [apply (tally_one _ n) | apply tally_none]; intuition congruence.
Qed.
