(** States of the machine, and the patterns that they contain.

    A push is split into single steps, so a state has a stack, a load on the forks, and an input.
    A real state holds the permutation's own values, and is never standardised. A pattern is a
    state of names, with their order by value and some arcs. An occurrence gives each name a value.

    One check, [embeds], shows that whatever contains one pattern contains another. The induction,
    the trees and the members all rely on it. *)
From Forksat Require Export Machine.Lists.

(** * States and patterns *)

Inductive part := Stack | Load | Input.
Record state := State { stack : list nat; load : list nat; input : list nat }.

Definition in_part (w : part) (x : state) :=
  match w with Stack => stack x | Load => load x | Input => input x end.

Definition all_entries x := stack x ++ load x ++ input x.

(** The start of a run. *)
Definition start p := State [] [] p.

(** Pushes take neighbours by position, and pops take them by value. *)
Inductive order := Position | Value.

Definition across (o : order) := match o with Position => Value | Value => Position end.

Definition same_order a b :=
  match a, b with Position, Position | Value, Value => true | _, _ => false end.

Lemma same_order_true a b : same_order a b = true -> a = b.
Proof. now destruct a, b. Qed.

Definition coordinate (x : state) (o : order) (v : nat) :=
  match o with Position => index v (all_entries x) | Value => v end.

Definition capacities := order -> capacity.
Definition forks (s t : capacity) : capacities :=
  fun o => match o with Position => s | Value => t end.

Definition arc := (order * nat * nat)%type.
Record pattern := Pattern { shape : state; by_value : list nat; arcs : list arc }.

Definition line q o := match o with Position => all_entries (shape q) | Value => by_value q end.

Definition far_in (c : capacities) x o u v := far (c o) (coordinate x o u) (coordinate x o v).

(** [value] gives each name of [q] an entry of [x]. *)
Record occurs (c : capacities) (x : state) (q : pattern) (value : nat -> nat) := {
  parts_match : forall w, subseq (map value (in_part w (shape q))) (in_part w x);
  values_match : rising value (by_value q);
  arcs_are_far : forall o a b, In (o, a, b) (arcs q) -> far_in c x o (value a) (value b)
}.

Definition has c x q := exists value, occurs c x q value.
Definition avoids c x (forbidden : list pattern) := forall q, In q forbidden -> ~ has c x q.
Definition distinct x := NoDup (all_entries x).

(** A pair that spans a far pair is far. *)
Lemma far_spans c low high low' high' :
  far c low high -> low' <= low -> high <= high' -> far c low' high'.
Proof. destruct c; simpl; lia. Qed.

Lemma in_part_entry x w v : In v (in_part w x) -> In v (all_entries x).
Proof. unfold all_entries. rewrite !in_app_iff. destruct w; auto. Qed.

Lemma part_subseq x w : subseq (in_part w x) (all_entries x).
Proof.
  assert (Hfront : forall front back : list nat, subseq front (front ++ back)).
  { intros front back. induction front; simpl; auto. }
  unfold all_entries. destruct w; simpl; auto using subseq_after.
Qed.

Lemma occurs_entries c x q value :
  occurs c x q value -> subseq (map value (line q Position)) (all_entries x).
Proof.
  intros [Hparts _ _]. simpl. unfold all_entries. rewrite !map_app.
  repeat apply subseq_app; [apply (Hparts Stack) | apply (Hparts Load) | apply (Hparts Input)].
Qed.

Lemma occurs_in_order c x q value o :
  distinct x -> occurs c x q value -> rising (fun a => coordinate x o (value a)) (line q o).
Proof.
  intros Hdistinct Hoccurs. destruct o; [|apply Hoccurs].
  apply (rising_map value (coordinate x Position)).
  apply (rising_subseq _ _ _ (occurs_entries _ _ _ _ Hoccurs)), index_rising, Hdistinct.
Qed.

(** The index of an entry in the whole state, from its index in its part. *)
Definition offset x w :=
  match w with
  | Stack => 0
  | Load => length (stack x)
  | Input => length (stack x) + length (load x)
  end.

Lemma position_in_part x w v : distinct x -> In v (in_part w x) ->
  coordinate x Position v = offset x w + index v (in_part w x).
Proof.
  unfold distinct, coordinate, all_entries. intros Hdistinct Hv.
  destruct (NoDup_app_parts _ _ Hdistinct) as (_ & Hwaiting & _). destruct w; simpl in *.
  - now apply index_front.
  - rewrite index_back, index_front; auto using in_or_app.
  - rewrite !index_back; auto using in_or_app. lia.
Qed.

(** An occurrence can be given by comparing coordinates. *)
Lemma occurs_by_coordinates c x q value :
  distinct x ->
  (forall w a, In a (in_part w (shape q)) -> In (value a) (in_part w x)) ->
  (forall o, rising (fun a => coordinate x o (value a)) (line q o)) ->
  (forall o a b, In (o, a, b) (arcs q) -> far_in c x o (value a) (value b)) ->
  occurs c x q value.
Proof.
  intros Hdistinct Hparts Horders Harcs. split; [|apply (Horders Value) | exact Harcs].
  intros w. apply subseq_of_indices.
  - intros v (a & <- & Ha)%in_map_iff. auto.
  - apply rising_map.
    apply (rising_change _ _ _ (rising_subseq _ _ _ (part_subseq _ w) (Horders Position))).
    intros a b Ha Hb. rewrite !(position_in_part x w) by auto. lia.
Qed.

(** * One pattern inside another *)

(** How an embedding is given: the names that play 1, 2, 3, ... *)
Definition playing {A} (default : A) (names : list A) (a : nat) := nth (pred a) names default.

(** [b] is at least [k] places after [a] in the list. *)
Definition places_apart k (l : list nat) a b :=
  let last := index b l in (index a l + k <=? last) &&& (last <? length l).

Lemma places_apart_true k l a b measure :
  places_apart k l a b = true -> rising measure l -> measure a + k <= measure b.
Proof.
  intros [Hab%Nat.leb_le Hb%Nat.ltb_lt]%both_true Hincreasing.
  pose proof (rising_distance measure l a b Hincreasing). lia.
Qed.

(** The induction is for all capacities at once, so there only an arc makes a pair far. *)
Definition unknown : capacities := fun _ => None.
Definition known_of (known c : capacities) := forall o, known o = None \/ known o = c o.

Definition known_far (known : capacities) (host : pattern) o a b :=
  let names := line host o in
  match known o with Some k => places_apart k names a b | None => false end |||
  any (fun '(its_order, first, last) =>
         same_order its_order o &&& places_apart 0 names a first &&& places_apart 0 names last b)
      (arcs host).

(** Lemma 15 (3): a pair is far if it is far in the pattern, or spans one of its arcs. *)
Lemma lemma_15_far known c x host value o a b :
  known_of known c -> distinct x -> occurs c x host value ->
  known_far known host o a b = true -> far_in c x o (value a) (value b).
Proof.
  intros Hknown Hdistinct Hoccurs [Hdistant | Hspans]%either_true;
    pose proof (occurs_in_order _ _ _ _ o Hdistinct Hoccurs) as Horder.
  - unfold far_in. destruct (Hknown o) as [Hnone | <-]; [now rewrite Hnone in Hdistant|].
    destruct (known o); [|easy]. exact (places_apart_true _ _ _ _ _ Hdistant Horder).
  - apply any_true in Hspans as ([[its_order first] last] & Harc & Hspans).
    apply both_true in Hspans as [[->%same_order_true Hfirst]%both_true Hlast].
    apply (far_spans _ _ _ _ _ (arcs_are_far _ _ _ _ Hoccurs _ _ _ Harc)).
    + pose proof (places_apart_true _ _ _ _ _ Hfirst Horder). simpl in *. lia.
    + pose proof (places_apart_true _ _ _ _ _ Hlast Horder). simpl in *. lia.
Qed.

Definition all_parts := [Stack; Load; Input].

Lemma in_all_parts w : In w all_parts.
Proof. destruct w; simpl; auto. Qed.

(** [q] occurs in [host] on these names. *)
Definition embeds (known : capacities) (q host : pattern) (names : list nat) :=
  let role := playing 0 names in
  forallb (fun w => is_subseq (map role (in_part w (shape q))) (in_part w (shape host))) all_parts
  &&& is_subseq (map role (by_value q)) (by_value host)
  &&& forallb (fun '(o, a, b) => known_far known host o (role a) (role b)) (arcs q).

(** Containment is transitive. *)
Lemma embeds_true known c x q host names :
  known_of known c -> distinct x -> embeds known q host names = true -> has c x host -> has c x q.
Proof.
  intros Hknown Hdistinct [[Hparts Hvalues]%both_true Harcs]%both_true [value Hoccurs].
  rewrite forallb_forall in Hparts, Harcs. exists (fun a => value (playing 0 names a)). split.
  - intros w. rewrite <- map_map. eapply subseq_trans; [|apply Hoccurs].
    apply subseq_map, is_subseq_true, Hparts, in_all_parts.
  - apply rising_map, (rising_subseq _ _ _ (is_subseq_true _ _ Hvalues)), Hoccurs.
  - intros o a b Harc%Harcs. eapply lemma_15_far; eassumption.
Qed.

(** A pointer to an occurrence: the number of a pattern in some list, and who plays its names. *)
Definition citation := (nat * list nat)%type.

Definition cites known (listed : list pattern) host '((number, names) : citation) :=
  match nth_error listed number with Some q => embeds known q host names | None => false end.

Lemma cites_true known c x listed host cited :
  known_of known c -> distinct x -> cites known listed host cited = true ->
  avoids c x listed -> ~ has c x host.
Proof.
  destruct cited as [number names]. simpl. intros Hknown Hdistinct Hcites Havoids Hhas.
  destruct (nth_error listed number) as [q|] eqn:Hq; [|easy].
  apply (Havoids q); eauto using nth_error_In, embeds_true.
Qed.

Lemma nothing_known c : known_of unknown c.
Proof. now left. Qed.

Lemma all_known c : known_of c c.
Proof. now right. Qed.
