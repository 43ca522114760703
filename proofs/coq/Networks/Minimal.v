(** How a basis is recognised, for any class that is closed under patterns.

    [closed class]   whatever a member contains is a member
    [complete_to]    each permutation within a bound that avoids the list is in the class *)
From Forksat Require Export Network Networks.Containing.
From Forksat Require Import Bases.Deletion.
Export Deletion(delete).

Definition closed (class : list nat -> Prop) :=
  forall p q, is_perm q -> contains p q -> class p -> class q.

Definition complete_to (longest : capacity) (class : list nat -> Prop) members :=
  forall p, is_perm p -> fits longest p -> (forall q, In q members -> ~ contains p q) -> class p.

Lemma minimal_outside_by_deletions class p : closed class ->
  is_perm p -> ~ class p -> (forall v, In v p -> class (delete v p)) -> minimal_outside class p.
Proof.
  intros Hclosed Hp Houtside Hdeletions. repeat split; auto.
  intros q Hq Hshorter [value Hoccurs]%(contains_as_has None None); [|assumption..].
  destruct (shorter_list_misses p (map value q)) as (v & Hv & Hmissed);
    rewrite ?map_length; auto using perm_distinct.
  apply (Hclosed (delete v p)); auto. apply (contains_as_has None None); auto using delete_is_perm.
  now apply (occurrence_survives p v Hp Hv _ _ value (no_arcs_well_formed q Hq)).
Qed.

Section Halves.
  Variables (class : list nat -> Prop) (members : list (list nat)).
  Hypothesis Hmembers : forall q, In q members -> minimal_outside class q.

  Lemma minimal_iff_listed longest p : complete_to longest class members ->
    fits longest p -> (minimal_outside class p <-> In p members).
  Proof.
    intros Hcomplete Hshort. split; [|apply Hmembers]. intros (Hp & Houtside & Hminimal).
    destruct (in_dec (list_eq_dec Nat.eq_dec) p members) as [| Hmissing]; [assumption|].
    destruct Houtside. apply (Hcomplete p Hp Hshort). intros q Hq Hcontains.
    destruct (Hmembers q Hq) as (Hperm & Hlost & _).
    destruct (Nat.lt_ge_cases (length q) (length p)) as [Hshorter | Hwhole]; [auto|].
    apply (contains_as_has None None) in Hcontains; [|assumption..].
    now rewrite (has_whole _ p q Hp Hperm Hcontains Hwhole) in Hmissing.
  Qed.

  Lemma basis_to_length n : complete_to (Some n) class members -> has_basis_to n class members.
  Proof. intros Hcomplete p. exact (minimal_iff_listed _ p Hcomplete). Qed.

  Lemma whole_basis : closed class -> complete_to None class members -> has_basis class members.
  Proof.
    intros Hclosed Hcomplete. split; intros p; [now apply (minimal_iff_listed None)|].
    intros Hp. split; [|now apply Hcomplete].
    intros Hclass q (Hq & Houtside & _)%Hmembers Hcontains. eauto.
  Qed.
End Halves.

(** A basis depends only on the permutations in the class. *)
Lemma same_class_same_basis (class other : list nat -> Prop) members :
  (forall p, is_perm p -> (class p <-> other p)) ->
  has_basis class members -> has_basis other members.
Proof.
  intros Hsame [Hminimal Havoiders]. split; intros p.
  - rewrite <- Hminimal. unfold minimal_outside.
    split; intros (Hp & Houtside & Hshorter); repeat split; auto;
      try (intros q Hq Hlength Hcontains; apply (Hsame q Hq); auto); now rewrite (Hsame p Hp) in *.
  - intros Hp. rewrite <- Hsame; auto.
Qed.
