(** Lemma 15: what is known of a permutation that contains an arc pattern, and how to learn more.

    A node names some entries, in both orders. It knows that some pairs are far, and that some are
    neighbours, with an empty gap between them. A split asks what comes just after one entry: the
    next entry of the node, or a new one. A new entry takes the name 0 and every other name goes up
    by one, so no name is ever used twice. *)
From Forksat Require Export Machine.Containment.

Record node := Node { lines : order -> list nat; far_arcs : list arc; neighbours : list arc }.

Definition node_pattern n := Pattern (start (lines n Position)) (lines n Value) (far_arcs n).

Definition root (g : arc_pattern) := let q := as_pattern g in Node (line q) (arcs q) [].

Definition are_neighbours n o a b :=
  any (fun '(its_order, u, v) => same_order its_order o &&& (u =? a) &&& (v =? b)) (neighbours n).

(** [b] is fewer than [k] places after [a], by a chain of empty gaps. *)
Fixpoint near n o k a b :=
  match k with
  | 0 => false
  | S k => (a =? b) |||
      any (fun '(its_order, u, v) => same_order its_order o &&& (u =? a) &&& near n o k v b)
          (neighbours n)
  end.

(** An arc is too short to be far. With an unlimited fork, every arc is. *)
Definition has_short_arc (c : capacities) n :=
  any (fun '(o, a, b) => match c o with Some k => near n o k a b | None => true end) (far_arcs n).

Definition insert '((front, back) : list nat * list nat) := map S front ++ 0 :: map S back.
Definition renamed (pairs : list arc) := map (fun '(o, a, b) => (o, S a, S b)) pairs.

Definition is_open n o '((front, back) : list nat * list nat) :=
  match rev front, back with a :: _, b :: _ => negb (are_neighbours n o a b) | _, _ => true end.

(** A new entry follows [a] at the cut [along] of one order, and is at the cut [crossing] of the
    other. *)
Definition grown n o a along crossing :=
  let this := insert along in
  let other := insert crossing in
  Node (fun o' => if same_order o' o then this else other)
       (renamed (far_arcs n)) ((o, S a, 0) :: renamed (neighbours n)).

(** The children at the gap after the entry with this index, if there is such a gap. *)
Definition children n o (gap : nat) :=
  match skipn gap (lines n o) with
  | a :: b :: back =>
      Some (Node (lines n) (far_arcs n) ((o, a, b) :: neighbours n)
            :: map (grown n o a (firstn gap (lines n o) ++ [a], b :: back))
                   (filter (is_open n (across o)) (splits (lines n (across o)))))
  | _ => None
  end.

Section Fitting.
  Variables (c : capacities) (p : list nat).
  Hypothesis Hp : is_perm p.
  Let coord := coordinate (start p).

  Record fits_node (n : node) (value : nat -> nat) := {
    names_are_entries : forall o a, In a (lines n o) -> In (value a) p;
    same_names : forall o o' a, In a (lines n o) -> In a (lines n o');
    lines_increase : forall o, rising (fun a => coord o (value a)) (lines n o);
    far_arcs_hold : forall o a b, In (o, a, b) (far_arcs n) ->
      far_in c (start p) o (value a) (value b);
    neighbours_hold : forall o a b, In (o, a, b) (neighbours n) ->
      coord o (value b) = S (coord o (value a))
  }.

  Lemma fits_root g value :
    well_formed g -> occurs c (start p) (as_pattern g) value -> fits_node (root g) value.
  Proof.
    intros [Hg _] Hoccurs.
    assert (Hnames : forall o a, In a (lines (root g) o) <-> In a (entries g)).
    { intros [] a; simpl; [reflexivity|]. red in Hg. now rewrite <- Hg. }
    split.
    - intros o a Ha%Hnames. now apply (subseq_in _ _ _ (occurs_at_start _ _ _ _ Hoccurs)), in_map.
    - intros o o' a. now rewrite !Hnames.
    - intros o. apply (occurs_in_order c (start p)); [now apply perm_distinct | exact Hoccurs].
    - apply Hoccurs.
    - easy.
  Qed.

  Lemma fits_has n value : fits_node n value -> has c (start p) (node_pattern n).
  Proof.
    intros [Hentries _ Hlines Hfar _]. exists value. apply occurs_by_coordinates.
    - now apply perm_distinct.
    - intros [] a; try easy. apply (Hentries Position).
    - intros []; [apply (Hlines Position) | apply (Hlines Value)].
    - exact Hfar.
  Qed.

  Lemma near_true n value o k b : fits_node n value ->
    forall a, near n o k a b = true -> coord o (value b) < coord o (value a) + k.
  Proof.
    intros Hfits. induction k as [|k IH]; [easy|].
    intros a [->%Nat.eqb_eq | ([[its_order u] v] & Hgap & Hchain)%any_true]%either_true; [lia|].
    apply both_true in Hchain as [[->%same_order_true ->%Nat.eqb_eq]%both_true Hrest%IH].
    apply (neighbours_hold _ _ Hfits) in Hgap. lia.
  Qed.

  Lemma lemma_15_short n value : has_short_arc c n = true -> ~ fits_node n value.
  Proof.
    intros ([[o a] b] & Harc & Hshort)%any_true Hfits. apply (far_arcs_hold _ _ Hfits) in Harc.
    unfold far_in in Harc. fold coord in Harc. destruct (c o); [|exact Harc].
    apply (near_true _ _ _ _ _ Hfits) in Hshort. simpl in Harc. lia.
  Qed.

  (** * Splitting *)

  Lemma next_entry o u v :
    In v p -> coord o u < coord o v -> exists next, In next p /\ coord o next = S (coord o u).
  Proof.
    intros Hv Huv. destruct o; cbn in *.
    - apply index_lt in Hv. exists (nth (S (index u p)) p 0).
      split; [apply nth_In | apply index_nth; [now apply perm_distinct|]]; lia.
    - exists (S u). rewrite perm_in in * by exact Hp. lia.
  Qed.

  Lemma coordinate_injective o u v : In u p -> In v p -> coord o u = coord o v -> u = v.
  Proof. destruct o; [apply index_injective | auto]. Qed.

  Definition extended (new : nat) (value : nat -> nat) a :=
    match a with 0 => new | S a => value a end.

  (** The new entry belongs at this cut of the line. *)
  Definition belongs n value new o cut :=
    lines n o = fst cut ++ snd cut
    /\ (forall a, In a (fst cut) -> coord o (value a) < coord o new)
    /\ (forall b, In b (snd cut) -> coord o new < coord o (value b)).

  Lemma in_insert cut a :
    In a (insert cut) <-> match a with 0 => True | S a => In a (fst cut ++ snd cut) end.
  Proof.
    destruct cut as [front back], a as [|a]; simpl; rewrite !in_app_iff; simpl; [tauto|].
    rewrite !in_map_iff. split.
    - intros [(? & [= ->] & ?) | [[=] | (? & [= ->] & ?)]]; auto.
    - intros [Ha | Ha]; eauto.
  Qed.

  Lemma insert_increases n value new o cut : fits_node n value -> belongs n value new o cut ->
    rising (fun a => coord o (extended new value a)) (insert cut).
  Proof.
    destruct cut as [front back]. intros Hfits (Hcut & Hfront & Hback).
    pose proof (lines_increase _ _ Hfits o) as Hline. rewrite Hcut in Hline.
    apply rising_app in Hline as (Hbefore & Hafter & Hacross).
    apply rising_app. simpl. rewrite !rising_map. repeat split; try assumption.
    - intros ? (b & <- & Hb)%in_map_iff. now apply Hback.
    - intros ? ? (a & <- & Ha)%in_map_iff [<- | (b & <- & Hb)%in_map_iff]; simpl; auto.
  Qed.

  Lemma fits_grown n value new o a along crossing :
    fits_node n value -> In new p -> coord o new = S (coord o (value a)) ->
    belongs n value new o along -> belongs n value new (across o) crossing ->
    fits_node (grown n o a along crossing) (extended new value).
  Proof.
    intros Hfits Hnew Hnext Halong Hcrossing.
    assert (Hlines : forall o', exists cut,
      lines (grown n o a along crossing) o' = insert cut /\ belongs n value new o' cut).
    { intros o'. destruct o, o'; simpl; eauto. }
    assert (Hnames : forall o' b, In b (lines (grown n o a along crossing) o') <->
      match b with 0 => True | S b => In b (lines n o') end).
    { intros o' b. destruct (Hlines o') as (cut & -> & -> & _). apply in_insert. }
    split.
    - intros o' [|b] Hb%Hnames; [exact Hnew | exact (names_are_entries _ _ Hfits _ _ Hb)].
    - intros o1 o2 [|b]; rewrite !Hnames; [trivial | apply Hfits].
    - intros o'. destruct (Hlines o') as (cut & -> & Hbelongs). now apply (insert_increases n).
    - intros ? ? ? ([[o' u] v] & [= <- <- <-] & Harc)%in_map_iff. now apply Hfits.
    - intros ? ? ? [[= <- <- <-] | ([[o' u] v] & [= <- <- <-] & Hgap)%in_map_iff]; [exact Hnext|].
      now apply (neighbours_hold _ _ Hfits).
  Qed.

  (** An entry that the node has not named lies in an open gap of each order. *)
  Lemma open_place n value new o :
    fits_node n value -> In new p -> (forall a, In a (lines n o) -> value a <> new) ->
    exists cut, belongs n value new o cut /\ In cut (filter (is_open n o) (splits (lines n o))).
  Proof.
    intros Hfits Hnew Hunnamed.
    destruct (rising_place _ _ (coord o new) (lines_increase _ _ Hfits o))
      as (front & back & Hcut & Hfront & Hback).
    { intros a Ha Hsame%coordinate_injective; eauto using names_are_entries.
      now apply (Hunnamed a). }
    exists (front, back). split; [now split|]. apply filter_In. split; [now apply in_splits|].
    simpl. setoid_rewrite in_rev in Hfront. destruct (rev front) as [|a ?], back as [|b ?]; trivial.
    apply negb_true_iff, not_true_iff_false. intros ([[its_order u] v] & Hgap & Hsame)%any_true.
    apply both_true in Hsame as [[->%same_order_true ->%Nat.eqb_eq]%both_true ->%Nat.eqb_eq].
    apply (neighbours_hold _ _ Hfits) in Hgap.
    specialize (Hfront a (in_eq _ _)). specialize (Hback b (in_eq _ _)). lia.
  Qed.

  Lemma lemma_15_split n value o gap listed :
    fits_node n value -> children n o gap = Some listed ->
    exists child value', In child listed /\ fits_node child value'.
  Proof.
    intros Hfits. unfold children. pose proof (eq_sym (firstn_skipn gap (lines n o))) as Hline.
    destruct (skipn gap (lines n o)) as [|a [|b back]]; try easy.
    set (front := firstn gap (lines n o)) in *. clearbody front. intros [= <-].
    pose proof (lines_increase _ _ Hfits o) as Horder. rewrite Hline in Horder.
    apply rising_app in Horder as (_ & (Ha & Hb & _) & Hfront). specialize (Ha b (in_eq _ _)).
    destruct (Nat.eq_dec (coord o (value b)) (S (coord o (value a)))) as [Hempty | Hfilled].
    - eexists. exists value. split; [apply in_eq|]. split; try apply Hfits.
      intros o' u v [[= <- <- <-] | Hgap]; [exact Hempty | now apply Hfits].
    - destruct (next_entry o (value a) (value b)) as (new & Hnew & Hnext); [|exact Ha|].
      { apply (names_are_entries _ _ Hfits o). rewrite Hline. auto with datatypes. }
      assert (Halong : belongs n value new o (front ++ [a], b :: back)).
      { repeat split; simpl.
        - now rewrite <- app_assoc.
        - intros u [Hu | [<- | []]]%in_app_or; [specialize (Hfront u a Hu (in_eq _ _))|]; lia.
        - intros v [<- | Hv%Hb]; lia. }
      destruct (open_place n value new (across o) Hfits Hnew) as (crossing & Hcrossing & Hopen).
      { destruct Halong as (Hcut & Hbefore & Hafter). intros u Hu%(same_names _ _ Hfits _ o) <-.
        rewrite Hcut in Hu. apply in_app_or in Hu as [Hu%Hbefore | Hu%Hafter]; lia. }
      eexists. exists (extended new value).
      split; [apply in_cons, in_map, Hopen | now apply fits_grown].
  Qed.
End Fitting.
