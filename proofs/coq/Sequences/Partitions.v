(** Two ways to cut one list into loads.

    [differ P Q u v]  one of them keeps [u] with [v], and the other does not
    [linked P Q K]    a property that each load has throughout or not at all is so on [K] too *)
From Forksat Require Export Sequences.Loads.

Definition differ P Q u v := ~ (together P u v <-> together Q u v).

Definition uniform (C : nat -> Prop) l := forall u v, In u l -> In v l -> C u -> C v.

Definition linked P Q K := forall C, Forall (uniform C) P -> Forall (uniform C) Q -> uniform C K.

Lemma uniform_overlap C a b c : b <> [] -> uniform C (a ++ b) -> uniform C (b ++ c) ->
  uniform C (a ++ b ++ c).
Proof.
  intros Hmiddle%(hd_in 0) Hfirst Hsecond u v Hu Hv Hholds.
  pose proof (Hfirst u (hd 0 b)). pose proof (Hfirst (hd 0 b) v).
  pose proof (Hsecond u (hd 0 b)). pose proof (Hsecond (hd 0 b) v). rewrite !in_app_iff in *. tauto.
Qed.

(** One side is ahead by [extra]. They go on to the next cut that they have in common. *)
Lemma next_common_cut n : forall P Q extra, length P + length Q < n -> extra <> [] ->
  extra ++ concat P = concat Q ->
  exists U P' V Q', P = U ++ P' /\ Q = V ++ Q' /\ extra ++ concat U = concat V
    /\ linked (extra :: U) V (concat V).
Proof.
  induction n as [|n IH]; [easy|]. intros P [|load Q] extra Hshort Hextra; [now destruct extra|].
  simpl in *.
  intros [(more & -> & Hrest) | (more & Hmore & -> & Hrest)]%compare_prefixes.
  - destruct (list_eq_dec Nat.eq_dec more []) as [-> | Hmore].
    { exists [], P, [extra ++ []], Q. simpl. rewrite !app_nil_r. repeat split.
      now intros C Hall%Forall_inv. }
    destruct (IH Q P more) as (V & Q' & U & P' & -> & -> & Hsame & Hlinked); [lia | easy..|].
    exists U, P', ((extra ++ more) :: V), Q'. simpl. rewrite <- app_assoc, Hsame. repeat split.
    intros C HU%Forall_inv_tail [Hload HV]%Forall_cons_iff. rewrite <- Hsame in *.
    apply uniform_overlap, Hlinked; try easy. constructor; [|easy]. intros u v Hu Hv.
    apply Hload; auto using in_or_app.
  - destruct (IH P Q more) as (U & P' & V & Q' & -> & -> & Hsame & Hlinked); [lia | easy..|].
    exists U, P', (load :: V), Q'. simpl. rewrite <- app_assoc, Hsame. repeat split.
    intros C [Hload HU]%Forall_cons_iff HV%Forall_inv_tail. rewrite <- Hsame in *.
    apply uniform_overlap, Hlinked; try easy. constructor; [|easy]. intros u v Hu Hv.
    apply Hload; auto using in_or_app.
Qed.

(** The loads between the common cuts on either side of [u]. *)
Lemma between_common_cuts u P : forall Q, nonempty P -> concat P = concat Q -> In u (concat P) ->
  exists P1 U P2 Q1 V Q2, P = P1 ++ U ++ P2 /\ Q = Q1 ++ V ++ Q2 /\ concat U = concat V
    /\ In u (concat U) /\ linked U V (concat U).
Proof.
  induction P as [[|load P] IH] using (induction_ltof1 _ (@length _)); [easy|].
  intros Q [Hload Hfull]%Forall_cons_iff Hsame Hu.
  destruct (next_common_cut _ P Q load (le_n _) Hload Hsame)
    as (U & P' & V & Q' & -> & -> & Hfirst & Hlinked).
  simpl in Hsame, Hu. rewrite !concat_app, app_assoc, Hfirst in Hsame.
  rewrite concat_app, app_assoc in Hu.
  apply in_app_or in Hu as [Hu | Hu].
  - exists [], (load :: U), P', [], V, Q'. simpl. now rewrite Hfirst in *.
  - apply app_inv_head in Hsame. apply Forall_app in Hfull as [_ Hfull].
    destruct (IH P' ltac:(red; simpl; rewrite app_length; lia) Q' Hfull Hsame Hu)
      as (P1 & U' & P2 & Q1 & V' & Q2 & -> & -> & Hmiddle).
    exists (load :: U ++ P1), U', P2, (V ++ Q1), V', Q2. simpl. now rewrite <- !app_assoc.
Qed.

Lemma together_stays P1 U P2 u v : NoDup (concat (P1 ++ U ++ P2)) -> In u (concat U) ->
  together (P1 ++ U ++ P2) u v -> In v (concat U).
Proof.
  intros Hdistinct (load & Hload & Hu)%in_concat Hsame. apply in_concat. exists load.
  split; [easy|].
  apply (together_in _ load u v Hdistinct); auto using in_or_app.
Qed.

Lemma differ_sym P Q u v : differ P Q u v -> differ P Q v u.
Proof. unfold differ. lia. Qed.

(** If the two differ at [u], then those loads are the entries that differences link to [u]. *)
Theorem component P Q u y : nonempty P -> concat P = concat Q -> NoDup (concat P) ->
  In u (concat P) -> In y (concat P) -> differ P Q u y ->
  exists P1 U P2 Q1 V Q2, P = P1 ++ U ++ P2 /\ Q = Q1 ++ V ++ Q2 /\ concat U = concat V
  /\ In u (concat U)
    /\ (forall a b, In a (concat U) -> differ P Q a b -> In b (concat U))
    /\ forall C : nat -> Prop, C u ->
         (forall a b, In a (concat P) -> In b (concat P) -> differ P Q a b -> C a -> C b) ->
         forall a, In a (concat U) -> C a /\ exists b, In b (concat P) /\ differ P Q a b.
Proof.
  intros Hfull Hsame Hdistinct Hu Hy Hdiffer.
  destruct (between_common_cuts u P Q Hfull Hsame Hu)
    as (P1 & U & P2 & Q1 & V & Q2 & HP & HQ & HK & Hin & Hlinked).
  exists P1, U, P2, Q1, V, Q2. do 4 (split; [easy|]). split.
  - intros a b Ha Hab.
    assert (together P a b \/ together Q a b) as [Hpair | Hpair] by (red in Hab; lia).
    + subst P. now apply (together_stays P1 U P2 a).
    + rewrite HK, Hsame in *. subst Q. now apply (together_stays Q1 V Q2 a).
  - intros C Hstart Hclosed. set (D a := C a /\ exists b, In b (concat P) /\ differ P Q a b).
    assert (Hspreads : forall a b, In a (concat P) -> In b (concat P) ->
      together P a b \/ together Q a b -> D a -> D b).
    { intros a b Ha Hb Hpair (Hholds & c & Hc & Hac).
      assert (differ P Q a b \/ differ P Q c b) as [Hab | Hcb] by (unfold differ in *; lia).
      - split; eauto using differ_sym.
      - split; eauto using differ_sym. }
    assert (Hloads : forall R load, R = P \/ R = Q -> In load R -> uniform D load).
    { intros R load HR Hload a b Ha Hb.
      assert (Hall : concat R = concat P) by (destruct HR; congruence).
      apply Hspreads; rewrite <- ?Hall; try (apply in_concat; eauto).
      rewrite <- Hall in Hdistinct.
      apply (together_in R load a b) in Hb; [destruct HR as [<- | <-]|..]; auto. }
    intros a Ha. apply (Hlinked D) with (u := u); [| |easy.. | split; eauto]; apply Forall_forall;
      intros load Hload.
    + apply (Hloads P); [auto | rewrite HP; auto using in_or_app].
    + apply (Hloads Q); [auto | rewrite HQ; auto using in_or_app].
Qed.

(** * Loads that the two have in common *)

Lemma load_of P load u : NoDup (concat P) -> In load P -> In u load ->
  load = filter (fun v => load_number P u =? load_number P v) (concat P).
Proof.
  intros Hdistinct Hload Hu.
  pose proof (fun v => together_in P load u v Hdistinct Hload Hu) as Hsame.
  apply in_split in Hload as (front & back & HP). revert Hsame Hdistinct.
  generalize (load_number P). subst P.
  intros number Hsame. rewrite concat_app. simpl.
  intros (_ & (_ & _ & Hlater)%NoDup_app_parts & Hearlier)%NoDup_app_parts.
  rewrite !filter_app, (filter_all _ load), !filter_none; [now rewrite app_nil_r | ..]; intros v Hv;
    rewrite ?Nat.eqb_neq, ?Nat.eqb_eq, Hsame; firstorder auto using in_or_app.
Qed.

Lemma shared_load P Q load u : concat P = concat Q -> NoDup (concat P) -> In load P -> In u load ->
  In load Q <-> forall v, In v (concat P) -> ~ differ P Q u v.
Proof.
  intros Hsame Hdistinct Hload Hu. pose proof Hdistinct as Hdistinct'. rewrite Hsame in Hdistinct'.
  split.
  - intros Hshared v _. unfold differ. rewrite (together_in P load), (together_in Q load); tauto.
  - intros Hnone.
    assert (In u (concat Q)) as (other & Hother & Hu')%in_concat
      by (rewrite <- Hsame; apply in_concat; eauto).
    enough (load = other) by congruence.
    rewrite (load_of P load u), (load_of Q other u), <- Hsame by easy.
    apply filter_ext_in. intros v Hv%Hnone. apply eq_true_iff_eq. rewrite !Nat.eqb_eq.
    unfold differ in Hv. lia.
Qed.

Lemma same_loads P : forall Q, nonempty P -> nonempty Q -> concat P = concat Q ->
  NoDup (concat Q) -> incl P Q -> P = Q.
Proof.
  induction P as [|load P IH]; intros Q HP [|other Q' Hother HQ] Hsame Hdistinct Hall;
    [easy | now destruct other | now destruct (Hall load (in_eq _ _))|].
  apply Forall_cons_iff in HP as [Hload HP]. simpl in *.
  assert (Hapart : forall l u, In l Q' -> In u l -> ~ In u other).
  { intros l u Hl Hu Hin. apply (NoDup_apart u _ _ Hdistinct Hin), in_concat. eauto. }
  assert (other = load) as ->.
  { destruct (Hall load (in_eq _ _)) as [|Hlater]; [easy|].
    destruct (Hapart load (hd 0 load) Hlater (hd_in _ _ Hload)).
    rewrite <- (hd_app 0 load (concat P)), Hsame, hd_app by easy. now apply hd_in. }
  apply app_inv_head in Hsame. f_equal. apply IH; eauto using NoDup_right.
  intros l Hl. destruct (Hall l (in_cons _ _ _ Hl)) as [<- |]; [|easy].
  destruct (NoDup_apart (hd 0 load) _ _ Hdistinct);
    [|rewrite <- Hsame; apply in_concat; exists load]; auto using hd_in.
Qed.
