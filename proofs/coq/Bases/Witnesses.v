(** Lemmas 7 and 13: the formula of a case is true of any state in the case.

    A state may be of any length, but a case speaks of a few entries: its witnesses. A literal
    compares two of them in one order. The facts of the case settle some literals, and the axioms
    are clauses that hold in every state that avoids the invariant. So if the evidence refutes some
    axioms, together with the facts, the case cannot arise. *)
From Forksat Require Export Bases.Cases Bases.Refutation.

(** Two witnesses may be the same entry. *)
Inductive witness := OfDrop (name : nat) | OfLoad (name : nat) | Maximum.
Inductive literal := Less (o : order) (a b : witness) | NotLess (o : order) (a b : witness).

Inductive axiom :=
| Asymmetry (o : order) (a b : witness)
| Split (o : order) (a b c : witness)
| Apart (o : order) (a b : witness)
(** These witnesses do not form the forbidden pattern with this number. Each of its arcs cites, by
    number, the far pair of the case that it spans. *)
| Forbid (number : nat) (chosen : list witness) (spanned : list nat).

Definition case_evidence := (list axiom * list (@inference literal))%type.

Definition same_witness a b :=
  match a, b with
  | OfDrop u, OfDrop v | OfLoad u, OfLoad v => u =? v
  | Maximum, Maximum => true
  | _, _ => false
  end.

Definition same_literal l m :=
  match l, m with
  | Less o a b, Less o' a' b' | NotLess o a b, NotLess o' a' b' =>
      same_order o o' &&& same_witness a a' &&& same_witness b b'
  | _, _ => false
  end.

Lemma same_witness_true a b : same_witness a b = true -> a = b.
Proof. destruct a, b; try easy; now intros ->%Nat.eqb_eq. Qed.

Lemma same_literal_true l m : same_literal l m = true -> l = m.
Proof.
  destruct l, m; try easy;
    now intros [[->%same_order_true ->%same_witness_true]%both_true ->%same_witness_true]%both_true.
Qed.

Definition negate l := match l with Less o a b => NotLess o a b | NotLess o a b => Less o a b end.

Definition same_part a b :=
  match a, b with Stack, Stack | Load, Load | Input, Input => true | _, _ => false end.

(** The clause that denies that these witnesses are in order. *)
Fixpoint out_of_order o (chain : list witness) :=
  match chain with
  | a :: (b :: _) as rest => NotLess o a b :: out_of_order o rest
  | _ => []
  end.

Section Formula.
  Variables (invariant : list pattern) (k : case).
  Let d := losing_drop k.
  Let l := losing_load k.

  (** * The facts *)

  Definition lies_in w a :=
    match a with
    | OfDrop name => mem name (in_part w (shape d))
    | OfLoad name => mem name (in_part w (shape l))
    | Maximum => same_part w (place_of_maximum k)
    end.

  Definition is_entry a := any (fun w => lies_in w a) all_parts.

  Definition in_earlier_part a b :=
    (lies_in Input b &&& (lies_in Load a ||| lies_in Stack a))
    ||| (lies_in Stack a &&& lies_in Load b).

  Definition known_less o a b :=
    match a, b with
    | OfDrop u, OfDrop v => places_apart 1 (line d o) u v
    | OfLoad u, OfLoad v => places_apart 1 (line l o) u v
    | _, _ => false
    end ||| (same_order o Position &&& in_earlier_part a b).

  (** The first input entry of the LOAD pattern is the top of the real input. *)
  Definition is_top a :=
    match input (shape l) with top :: _ => same_witness a (OfLoad top) | [] => false end.

  Definition known_not_less o a b :=
    same_witness a b ||| known_less o b a |||
    match o with
    | Position => is_top b &&& lies_in Input a
    | Value => same_witness a Maximum &&& is_entry b
    end.

  Definition contradicts_facts (m : literal) :=
    match m with Less o a b => known_not_less o a b | NotLess o a b => known_less o a b end.

  Definition far_pairs :=
    map (fun '(o, a, b) => (o, OfDrop a, OfDrop b)) (arcs d)
    ++ map (fun '(o, a, b) => (o, OfLoad a, OfLoad b)) (arcs l).

  (** * The axioms. An instance that is not allowed has no clause. *)

  (** The literals that say that some wanted arc does not span the far pair that it cites. *)
  Fixpoint fails_to_span (role : nat -> witness) (wanted : list arc) (spanned : list nat) :=
    match wanted, spanned with
    | [], _ => Some []
    | (o, a, b) :: wanted, number :: spanned =>
        match nth_error far_pairs number, fails_to_span role wanted spanned with
        | Some (its_order, first, last), Some more =>
            if same_order its_order o
            then Some (Less o first (role a) :: Less o (role b) last :: more)
            else None
        | _, _ => None
        end
    | _ :: _, [] => None
    end.

  Definition forbid q chosen spanned :=
    let role := playing Maximum chosen in
    let chain o := out_of_order o (map role (line q o)) in
    if forallb (fun w => forallb (fun a => lies_in w (role a)) (in_part w (shape q))) all_parts
    then option_map (fun spans => chain Position ++ chain Value ++ spans)
           (fails_to_span role (arcs q) spanned)
    else None.

  Definition clause_of (instance : axiom) :=
    match instance with
    | Asymmetry o a b => Some [NotLess o a b; NotLess o b a]
    | Split o a b c => Some [NotLess o a c; Less o a b; Less o b c]
    | Apart o a b =>
        if is_entry a &&& is_entry b
        then Some [NotLess o a b; Less (across o) a b; Less (across o) b a]
        else None
    | Forbid number chosen spanned =>
        match nth_error invariant number with Some q => forbid q chosen spanned | None => None end
    end.

  (** Literals that contradict a fact are struck out at the start. *)
  Definition formula (instances : list axiom) :=
    flat_map (fun instance =>
      match clause_of instance with
      | Some literals => [filter (fun m => negb (contradicts_facts m)) literals]
      | None => []
      end) instances.

  Definition check_case '((instances, steps) : case_evidence) :=
    refutes same_literal negate (formula instances) steps.

  (** * Their meaning, in a state that is in the case *)

  Section Meaning.
    Variables (c : capacities) (x : state) (drop_value load_value : nat -> nat) (maximum : nat).
    Hypotheses (Hdistinct : distinct x) (Hsafe : avoids c x invariant).
    Hypothesis Hcase : in_case c x k drop_value load_value maximum.

    Definition entry a :=
      match a with OfDrop u => drop_value u | OfLoad u => load_value u | Maximum => maximum end.
    Definition coord o a := coordinate x o (entry a).
    Definition is_true_of m :=
      match m with
      | Less o a b => coord o a < coord o b
      | NotLess o a b => coord o b <= coord o a
      end.

    Lemma lies_in_true w a : lies_in w a = true -> In (entry a) (in_part w x).
    Proof.
      destruct Hcase as [[Hdrop _ _] [Hload _ _] _ Hplaced _]. destruct a; simpl.
      - intros Hname%mem_true. now apply (subseq_in _ _ _ (Hdrop w)), in_map.
      - intros Hname%mem_true. now apply (subseq_in _ _ _ (Hload w)), in_map.
      - now destruct w, (place_of_maximum k).
    Qed.

    Lemma is_entry_true a : is_entry a = true -> In (entry a) (all_entries x).
    Proof. intros (w & _ & Ha%lies_in_true)%any_true. now apply in_part_entry in Ha. Qed.

    Lemma position_range w a :
      lies_in w a = true -> offset x w <= coord Position a < offset x w + length (in_part w x).
    Proof.
      intros Ha%lies_in_true. unfold coord. rewrite (position_in_part x w) by assumption.
      apply index_lt in Ha. lia.
    Qed.

    Lemma known_less_true o a b : known_less o a b = true -> coord o a < coord o b.
    Proof.
      intros [Hchain | [->%same_order_true Hparts]%both_true]%either_true.
      - destruct Hcase as [Hdrop Hload _ _ _].
        apply (occurs_in_order _ _ _ _ o Hdistinct) in Hdrop, Hload.
        unfold coord. destruct a, b; try easy; simpl.
        + pose proof (places_apart_true _ _ _ _ _ Hchain Hdrop). simpl in *. lia.
        + pose proof (places_apart_true _ _ _ _ _ Hchain Hload). simpl in *. lia.
      - apply either_true in Hparts as [[Hb [Ha | Ha]%either_true]%both_true | [Ha Hb]%both_true];
          apply position_range in Ha, Hb; cbn [offset in_part] in Ha, Hb; lia.
    Qed.

    Lemma is_top_true a : is_top a = true -> coord Position a = offset x Input.
    Proof.
      unfold is_top. pose proof (load_at_top _ _ _ _ _ _ Hcase) as Htop. red in Htop.
      fold l in Htop.
      destruct (input (shape l)) as [|top more]; [easy|]. intros ->%same_witness_true.
      specialize (Htop top eq_refl). unfold coord.
      rewrite (position_in_part x Input _ Hdistinct); simpl;
        destruct (input x); try easy; injection Htop as ->; simpl; rewrite ?Nat.eqb_refl; auto.
    Qed.

    Lemma lemma_7_facts m : contradicts_facts m = true -> ~ is_true_of m.
    Proof.
      destruct m as [o a b | o a b]; simpl; [|intros Hless%known_less_true; lia].
      intros [[->%same_witness_true | Hless%known_less_true]%either_true | Hend]%either_true;
        try lia.
      destruct o; apply both_true in Hend.
      - destruct Hend as [Htop%is_top_true Hinput%position_range]. lia.
      - destruct Hend as [->%same_witness_true Hb%is_entry_true].
        apply (maximum_largest _ _ _ _ _ _ Hcase) in Hb. unfold coord. simpl. lia.
    Qed.

    Lemma far_pairs_are_far o a b : In (o, a, b) far_pairs -> far (c o) (coord o a) (coord o b).
    Proof.
      destruct Hcase as [[_ _ Hdrop] [_ _ Hload] _ _ _].
      intros [Harc | Harc]%in_app_or;
        apply in_map_iff in Harc as ([[o' u] v] & [= <- <- <-] & Harc);
        [apply Hdrop | apply Hload]; exact Harc.
    Qed.

    Lemma in_order o chain : all_false is_true_of (out_of_order o chain) -> rising (coord o) chain.
    Proof.
      induction chain as [|a [|b rest] IH]; intros Hfalse; try easy. apply rising_step.
      - specialize (Hfalse _ (in_eq _ _)). simpl in Hfalse. lia.
      - apply IH. intros m Hm. now apply Hfalse, in_cons.
    Qed.

    Lemma spans_are_far role wanted : forall spanned spans,
      fails_to_span role wanted spanned = Some spans -> all_false is_true_of spans ->
      forall o a b, In (o, a, b) wanted -> far (c o) (coord o (role a)) (coord o (role b)).
    Proof.
      induction wanted as [|[[o a] b] wanted IH]; intros [|number spanned] spans; try easy. simpl.
      destruct (nth_error far_pairs number) as [[[its_order first] last]|] eqn:Hpair; [|easy].
      destruct (fails_to_span role wanted spanned) as [more|] eqn:Hmore; [|easy].
      destruct (same_order its_order o) eqn:Horder; [|easy]. apply same_order_true in Horder as ->.
      intros [= <-] Hfalse o' a' b' [[= <- <- <-] | Hlater].
      - apply (far_spans _ _ _ _ _ (far_pairs_are_far _ _ _ (nth_error_In _ _ Hpair)));
          apply Nat.nlt_ge.
        + apply (Hfalse (Less o first (role a))), in_eq.
        + apply (Hfalse (Less o (role b) last)), in_cons, in_eq.
      - apply (IH _ _ Hmore); [|exact Hlater]. intros m Hm. auto using in_cons.
    Qed.

    (** If the clause were false, the witnesses would be an occurrence of the pattern. *)
    Lemma lemma_13_forbid q chosen spanned literals :
      In q invariant -> forbid q chosen spanned = Some literals -> ~ all_false is_true_of literals.
    Proof.
      unfold forbid. intros Hq. destruct (forallb _ all_parts) eqn:Hparts; [|easy].
      destruct (fails_to_span _ _ _) as [spans|] eqn:Hspans; [|easy]. intros [= <-] Hfalse.
      apply (Hsafe q Hq). exists (fun a => entry (playing Maximum chosen a)).
      apply (occurs_by_coordinates _ _ _ _ Hdistinct).
      - intros w a Ha. rewrite forallb_forall in Hparts. specialize (Hparts w (in_all_parts w)).
        rewrite forallb_forall in Hparts. auto using lies_in_true.
      - intros o. apply (rising_map (playing Maximum chosen) (coord o)), in_order.
        intros m Hm. apply Hfalse. destruct o; auto using in_or_app.
      - apply (spans_are_far _ _ _ _ Hspans). intros m Hm. auto 6 using in_or_app.
    Qed.

    Lemma entries_apart o a b : is_entry a = true -> is_entry b = true ->
      coord (across o) a = coord (across o) b -> coord o a = coord o b.
    Proof.
      intros Ha%is_entry_true Hb%is_entry_true. unfold coord. destruct o; simpl.
      - congruence.
      - now apply index_injective.
    Qed.

    Lemma lemma_7_axioms instance literals :
      clause_of instance = Some literals -> ~ all_false is_true_of literals.
    Proof.
      destruct instance as [o a b | o a b e | o a b | number chosen spanned]; cbn [clause_of].
      - intros [= <-] Hfalse%Forall_forall.
        rewrite !Forall_cons_iff in Hfalse. simpl in Hfalse. lia.
      - intros [= <-] Hfalse%Forall_forall.
        rewrite !Forall_cons_iff in Hfalse. simpl in Hfalse. lia.
      - destruct (is_entry a) eqn:Ha, (is_entry b) eqn:Hb; try easy.
        pose proof (entries_apart o a b Ha Hb).
        intros [= <-] Hfalse%Forall_forall.
        rewrite !Forall_cons_iff in Hfalse. simpl in Hfalse. lia.
      - destruct (nth_error invariant number) eqn:Hq; [|easy].
        apply lemma_13_forbid, (nth_error_In _ _ Hq).
    Qed.

    Lemma lemma_7_witnesses instances : all_true is_true_of (formula instances).
    Proof.
      intros struck (instance & _ & Hstruck)%in_flat_map Hfalse.
      destruct (clause_of instance) as [literals|] eqn:Hclause; [|easy].
      destruct Hstruck as [<- | []].
      apply (lemma_7_axioms _ _ Hclause). intros m Hm. destruct (contradicts_facts m) eqn:Hfact.
      - now apply lemma_7_facts.
      - apply Hfalse, filter_In. now rewrite Hfact.
    Qed.
  End Meaning.

  Lemma check_case_true c evidence : check_case evidence = true -> cannot_arise c invariant k.
  Proof.
    destruct evidence as [instances steps].
    intros Hrefutes x drop_value load_value maximum Hdistinct Hsafe Hcase.
    apply (lemma_8_refutation _ _ (is_true_of x drop_value load_value maximum) same_literal_true)
      in Hrefutes.
    - apply Hrefutes. now apply (lemma_7_witnesses c).
    - intros []; simpl; lia.
  Qed.
End Formula.
