(** States of a network, and the patterns that they contain.

    [state]              the contents of each container. A pattern is a state too
    [entry x v]          [v] is in some container of [x]
    [occurs x q value]   [value] gives each entry of [q] an entry of [x], in the same container,
                         and keeps both orders
    [has], [avoids]      there is an occurrence, or none of any listed pattern
    [alone i p]          the state with [p] in container [i], and nothing else *)
From Forksat Require Export Network Networks.Containing.

Definition state := nat -> list nat.
Definition entry (x : state) v := exists i, In v (x i).
Definition alone i p : state := update (fun _ => []) i p.
Definition contents (containers : list (list nat)) : state := fun i => nth i containers [].

Definition lies_within (x q : state) (value : nat -> nat) :=
  forall i, subseq (map value (q i)) (x i).

Definition occurs x q value :=
  lies_within x q value /\ forall a b, entry q a -> entry q b -> a < b -> value a < value b.

Definition has x q := exists value, occurs x q value.
Definition avoids x (listed : list state) := forall q, In q listed -> ~ has x q.

Lemma is_empty_true {A} (l : list A) : is_empty l = true <-> l = [].
Proof. now destruct l. Qed.

(** * Updates *)

Lemma update_same x i held : update x i held i = held.
Proof. unfold update. now rewrite Nat.eqb_refl. Qed.

Lemma update_other x i held j : j <> i -> update x i held j = x j.
Proof. unfold update. now intros ->%Nat.eqb_neq. Qed.

Lemma entry_update x i held v : entry (update x i held) v -> In v held \/ entry x v.
Proof. unfold entry, update. intros [j Hv]. destruct (j =? i); eauto. Qed.

Lemma entry_alone i p v : entry (alone i p) v -> In v p.
Proof. now intros [Hv | [j []]]%entry_update. Qed.

Lemma within_update x q value i held names :
  lies_within x q value -> subseq (map value names) held ->
  lies_within (update x i held) (update q i names) value.
Proof. intros Hwithin Hnames j. unfold update. now destruct (j =? i). Qed.

Lemma within_alone x value i p : subseq (map value p) (x i) -> lies_within x (alone i p) value.
Proof. intros Hp j. unfold alone, update. destruct (Nat.eqb_spec j i) as [-> |]; simpl; auto. Qed.

(** * Occurrences *)

Lemma within_in x q value i a : lies_within x q value -> In a (q i) -> In (value a) (x i).
Proof. eauto using subseq_in, in_map. Qed.

Lemma within_entry x q value a : lies_within x q value -> entry q a -> entry x (value a).
Proof. intros Hwithin [i Ha]. exists i. eauto using within_in. Qed.

Lemma within_empty x q value i : lies_within x q value -> x i = [] -> q i = [].
Proof. intros Hwithin Hempty. apply (map_eq_nil value), subseq_of_nil. now rewrite <- Hempty. Qed.

Lemma occurs_reflects x q value a b :
  occurs x q value -> entry q a -> entry q b -> value a < value b -> a < b.
Proof.
  intros [_ Horder] Ha Hb. specialize (Horder b a Hb Ha).
  destruct (Nat.eq_dec a b) as [-> |]; lia.
Qed.

Lemma has_part (x q : state) : (forall i, subseq (q i) (x i)) -> has x q.
Proof. intros Hpart. exists (fun v => v). split; [|easy]. intros i. now rewrite map_id. Qed.

Lemma has_trans x y q : has x y -> has y q -> has x q.
Proof.
  intros (outer & Hy & Houter) (inner & Hq & Hinner). exists (fun a => outer (inner a)). split.
  - intros i. rewrite <- map_map. eauto using subseq_trans, subseq_map.
  - eauto 6 using within_entry.
Qed.

Lemma avoids_pattern x y listed : avoids x listed -> has x y -> avoids y listed.
Proof. intros Hx Hy q Hq Hhas. apply (Hx q); eauto using has_trans. Qed.

Lemma has_contains x q i p : has x q -> contains (q i) p -> contains (x i) p.
Proof.
  intros (value & Hwithin & Horder). apply (contains_image value); [apply Hwithin|].
  intros a b Ha Hb. apply Horder; now exists i.
Qed.

Lemma has_alone x i p : is_perm p -> (has x (alone i p) <-> contains (x i) p).
Proof.
  intros Hp%perm_distinct. split.
  - intros Hhas. apply (has_contains _ _ _ _ Hhas). unfold alone. rewrite update_same.
    apply contains_itself.
  - intros (value & Hsub & Horder)%(contains_by_values _ _ Hp). exists value.
    split; [now apply within_alone | eauto using entry_alone].
Qed.
