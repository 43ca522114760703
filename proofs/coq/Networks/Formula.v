(** The formula of a node is true of any state that contains the node's blockers.

    It is the formula of Bases/Witnesses.v, with any number of patterns, and no maximum or arcs.

    [witness]     an entry of a chosen blocker. They are numbered from 0, blocker by blocker and
                  then by position. Two witnesses may be the same entry of the state
    [literal]     compares two witnesses in one order
    [known_less], [known_not_less]   the facts, which settle some literals
    [axiom]       a clause that holds in every proper state that avoids the invariant *)
From Forksat Require Export Networks.Blockers Bases.Refutation.

Record witness := Witness { owner : nat; owned_by : blocker; home : nat; name : nat }.
Inductive literal := Less (o : order) (a b : nat) | NotLess (o : order) (a b : nat).

Inductive axiom :=
| Asymmetry (o : order) (a b : nat)
| Split (o : order) (a b c : nat)
| Apart (o : order) (a b : nat)
(** These witnesses do not play the values 1, 2, 3, ... of the listed state with this number. *)
| Forbid (number : nat) (players : list nat)
(** These witnesses are too many to be in order of position. *)
| Longer (chain : list nat).

Definition node_evidence := (list axiom * list (@inference literal))%type.

Definition same_literal l m :=
  match l, m with
  | Less o a b, Less o' a' b' | NotLess o a b, NotLess o' a' b' =>
      same_order o o' &&& (a =? a') &&& (b =? b')
  | _, _ => false
  end.

Lemma same_literal_true l m : same_literal l m = true -> l = m.
Proof.
  destruct l, m; try easy;
    now intros [[->%same_order_true ->%Nat.eqb_eq]%both_true ->%Nat.eqb_eq]%both_true.
Qed.

Definition negate l := match l with Less o a b => NotLess o a b | NotLess o a b => Less o a b end.

(** The clause that denies that these witnesses are in order. *)
Fixpoint out_of_order o (chain : list nat) :=
  match chain with a :: (b :: _) as rest => NotLess o a b :: out_of_order o rest | _ => [] end.

(** * The facts *)

Definition witnesses_of width (chosen : list blocker) :=
  flat_map (fun '(number, b) =>
      flat_map (fun i => map (Witness number b i) (shape b i)) (seq 0 width))
    (combine (seq 0 (length chosen)) chosen).

Definition known_less o u v :=
  match o with
  | Value => (owner u =? owner v) &&& (name u <? name v)
  | Position =>
      if home u =? home v
      then (owner u =? owner v) &&& places_apart 1 (shape (owned_by u) (home u)) (name u) (name v)
      else home u <? home v
  end.

Definition is_anchor u :=
  let b := owned_by u in
  (home u =? anchored_in b) &&& (name u =? at_end (anchor b) (shape b (home u))).

Definition is_first u := match anchor (owned_by u) with First => is_anchor u | _ => false end.
Definition is_last u := match anchor (owned_by u) with Last => is_anchor u | _ => false end.

Definition known_not_less o u v :=
  known_less o v u
  ||| (same_order o Position &&& (home u =? home v) &&& (is_first v ||| is_last u)).

Section Formula.
  Variables (width : nat) (longest : capacity) (listed : list state) (witnesses : list witness).

  Definition of_pair (test : witness -> witness -> bool) a b :=
    match nth_error witnesses a, nth_error witnesses b with
    | Some u, Some v => test u v
    | _, _ => false
    end.

  Definition contradicts_facts (l : literal) :=
    match l with
    | Less o a b => of_pair (known_not_less o) a b
    | NotLess o a b => of_pair (known_less o) a b
    end.

  (** * The axioms *)

  Definition lies_in i a := match nth_error witnesses a with Some u => home u =? i | _ => false end.
  Definition is_witness a := a <? length witnesses.

  Definition allowed (instance : axiom) :=
    match instance with
    | Asymmetry _ _ _ | Split _ _ _ _ => true
    | Apart _ a b => is_witness a &&& is_witness b
    | Forbid number players =>
        match nth_error listed number with
        | Some q =>
            let at_home i := forallb (fun a => lies_in i (playing 0 players a)) (q i) in
            all_played width q players &&& forallb at_home (seq 0 width)
        | None => false
        end
    | Longer chain => too_long longest (length chain) &&& forallb is_witness chain
    end.

  Definition clause_of (instance : axiom) :=
    match instance with
    | Asymmetry o a b => [NotLess o a b; NotLess o b a]
    | Split o a b c => [NotLess o a c; Less o a b; Less o b c]
    | Apart o a b => [NotLess o a b; Less (across o) a b; Less (across o) b a]
    | Forbid number players =>
        let q := nth number listed (contents []) in
        out_of_order Position (map (playing 0 players) (entries_of width q))
        ++ out_of_order Value players
    | Longer chain => out_of_order Position chain
    end.

  (** Literals that contradict a fact are struck out at the start. *)
  Definition formula :=
    map (fun instance => filter (fun l => negb (contradicts_facts l)) (clause_of instance)).

  Definition check_node '((instances, steps) : node_evidence) :=
    forallb allowed instances &&& refutes same_literal negate (formula instances) steps.

  (** * Their meaning, in a state that contains the blockers *)

  Variables (x : state) (values : nat -> nat -> nat).

  Definition genuine u :=
    In (name u) (shape (owned_by u) (home u)) /\ blocks x (owned_by u) (values (owner u)).

  Hypotheses (Hlisted : all_inside width listed) (Hproper : proper width longest x).
  Hypothesis Hsafe : avoids x listed.
  Hypothesis Hgenuine : forall u, In u witnesses -> genuine u.
  Hypothesis Howners : forall u v,
    In u witnesses -> In v witnesses -> owner u = owner v -> owned_by u = owned_by v.

  Let real u := values (owner u) (name u).
  Let along o v := match o with Position => position width x v | Value => v end.
  Let value_of a := match nth_error witnesses a with Some u => real u | None => 0 end.
  Let coord o a := along o (value_of a).

  Let is_true_of l :=
    match l with
    | Less o a b => coord o a < coord o b
    | NotLess o a b => coord o b <= coord o a
    end.

  Lemma real_in_home u : In u witnesses -> In (real u) (x (home u)).
  Proof. intros (Hname & [Hwithin _] & _)%Hgenuine. exact (within_in _ _ _ _ _ Hwithin Hname). Qed.

  Lemma position_at_home i v :
    In v (x i) -> position width x v = length (entries_of i x) + index v (x i).
  Proof. destruct Hproper. eauto using position_in, inside_below. Qed.

  Lemma container_distinct i : NoDup (x i).
  Proof.
    destruct Hproper as [Hinside Hdistinct _]. destruct (Nat.le_gt_cases width i) as [->%Hinside |].
    - constructor.
    - eauto using subseq_distinct, container_subseq.
  Qed.

  Lemma known_less_true o u v : In u witnesses -> In v witnesses ->
    known_less o u v = true -> along o (real u) < along o (real v).
  Proof.
    intros Hu Hv. pose proof (real_in_home u Hu) as Hhome_u.
    pose proof (real_in_home v Hv) as Hhome_v.
    destruct (Hgenuine u Hu) as (Hname_u & [Hwithin Horder] & _), (Hgenuine v Hv) as [Hname_v _].
    destruct o; simpl; [destruct (Nat.eqb_spec (home u) (home v)) as [Hsame | _]|].
    - intros [Howner%Nat.eqb_eq Hchain]%both_true. rewrite <- Hsame in Hhome_v.
      rewrite !(position_at_home (home u)) by assumption. unfold real. rewrite <- Howner.
      pose proof (rising_subseq _ _ _ (Hwithin (home u)) (index_rising _ (container_distinct _)))
        as Hrising%rising_map.
      pose proof (places_apart_true _ _ _ _ _ Hchain Hrising). simpl in *. lia.
    - intros Hless%Nat.ltb_lt. destruct Hproper. eauto 6 using position_across, inside_below.
    - intros [Howner%Nat.eqb_eq Hless%Nat.ltb_lt]%both_true. unfold real.
      rewrite <- Howner. rewrite <- (Howners u v) in Hname_v by assumption.
      apply Horder; [exists (home u) | exists (home v) |]; assumption.
  Qed.

  Lemma is_anchor_true u : In u witnesses -> anchor (owned_by u) <> All ->
    is_anchor u = true -> real u = at_end (anchor (owned_by u)) (x (home u)).
  Proof.
    intros (_ & _ & Hend)%Hgenuine Hanchored [Hhome%Nat.eqb_eq Hname%Nat.eqb_eq]%both_true.
    unfold real. rewrite Hname, Hhome. auto.
  Qed.

  Lemma known_not_less_true o u v : In u witnesses -> In v witnesses ->
    known_not_less o u v = true -> along o (real v) <= along o (real u).
  Proof.
    intros Hu Hv [Hless%known_less_true | Hend]%either_true; [lia | easy.. |].
    apply both_true in Hend as [[->%same_order_true Hsame%Nat.eqb_eq]%both_true Hend].
    pose proof (real_in_home u Hu) as Hhome_u. pose proof (real_in_home v Hv) as Hhome_v.
    simpl. rewrite <- Hsame in Hhome_v. rewrite !(position_at_home (home u)) by assumption.
    unfold is_first, is_last in Hend. apply either_true in Hend as [Hend | Hend].
    - pose proof (is_anchor_true v Hv) as Hfirst. destruct (anchor (owned_by v)); try easy.
      rewrite Hfirst, <- Hsame by easy. destruct (x (home u)); simpl; rewrite ?Nat.eqb_refl; lia.
    - pose proof (is_anchor_true u Hu) as Hlast. destruct (anchor (owned_by u)); try easy.
      rewrite Hlast by easy. pose proof (container_distinct (home u)) as Hdistinct.
      apply index_lt in Hhome_v. destruct (x (home u)) as [|e front _] using rev_ind; [easy|].
      cbn [at_end]. rewrite last_last, (index_back e) by auto using in_eq.
      rewrite app_length in Hhome_v. simpl in Hhome_v. lia.
  Qed.

  Lemma facts_are_true l : contradicts_facts l = true -> ~ is_true_of l.
  Proof.
    destruct l as [o a b | o a b]; simpl; unfold of_pair, coord, value_of;
      destruct (nth_error witnesses a) eqn:Ha, (nth_error witnesses b) eqn:Hb; try easy;
      apply nth_error_In in Ha, Hb.
    - intros Hknown%known_not_less_true; (easy || lia).
    - intros Hknown%known_less_true; (easy || lia).
  Qed.

  Lemma lies_in_true i a : lies_in i a = true -> In (value_of a) (x i).
  Proof.
    unfold lies_in, value_of. destruct (nth_error witnesses a) eqn:Ha; [|easy].
    intros <-%Nat.eqb_eq. eauto using real_in_home, nth_error_In.
  Qed.

  Lemma is_witness_true a : is_witness a = true -> In (value_of a) (entries_of width x).
  Proof.
    intros Ha%Nat.ltb_lt%nth_error_Some. unfold value_of.
    destruct (nth_error witnesses a) as [u|] eqn:Hu; [|easy].
    apply in_entries; [apply Hproper | exists (home u)]. eauto using real_in_home, nth_error_In.
  Qed.

  Lemma in_order o chain : all_false is_true_of (out_of_order o chain) -> rising (coord o) chain.
  Proof.
    induction chain as [|a [|b rest] IH]; intros Hfalse; try easy. apply rising_step.
    - specialize (Hfalse _ (in_eq _ _)). simpl in Hfalse. lia.
    - apply IH. intros l Hl. now apply Hfalse, in_cons.
  Qed.

  (** If the clause were false, the witnesses would be an occurrence of the state. *)
  Lemma forbid_is_true number players : allowed (Forbid number players) = true ->
    ~ all_false is_true_of (clause_of (Forbid number players)).
  Proof.
    cbn [allowed clause_of]. destruct (nth_error listed number) as [q|] eqn:Hq; [|easy].
    rewrite (nth_error_nth _ _ _ Hq). apply nth_error_In in Hq.
    intros [Hplayed Hhomes]%both_true Hfalse. rewrite forallb_forall in Hhomes.
    apply (Hsafe q Hq). exists (fun a => value_of (playing 0 players a)). split.
    - intros i. destruct (Nat.le_gt_cases width i) as [->%(Hlisted q Hq) | Hi]; [constructor|].
      assert (Hhome : forall a, In a (q i) -> In (value_of (playing 0 players a)) (x i)).
      { intros a Ha. apply lies_in_true. revert a Ha. apply forallb_forall, Hhomes, in_seq. lia. }
      assert (Hchain : rising (coord Position) (map (playing 0 players) (entries_of width q))).
      { apply in_order. intros l Hl. auto using in_or_app. }
      apply rising_map, (rising_subseq _ _ _ (container_subseq _ q _ Hi)) in Hchain.
      apply subseq_of_indices; [intros v (a & <- & Ha)%in_map_iff; auto|].
      apply rising_map, (rising_change _ _ _ Hchain). intros a b Ha Hb. unfold coord, along.
      rewrite !(position_at_home i) by auto. lia.
    - apply (playing_keeps_order _ _ _ (coord Value) (Hlisted q Hq) Hplayed), in_order.
      intros l Hl. auto using in_or_app.
  Qed.

  Lemma axioms_are_true instance :
    allowed instance = true -> ~ all_false is_true_of (clause_of instance).
  Proof.
    destruct instance as [o a b | o a b c | o a b | number players | chain].
    1, 2: intros _ Hfalse%Forall_forall; simpl in Hfalse;
      rewrite !Forall_cons_iff in Hfalse; simpl in Hfalse; lia.
    - intros [Ha%is_witness_true Hb%is_witness_true]%both_true Hfalse%Forall_forall.
      simpl in Hfalse. rewrite !Forall_cons_iff in Hfalse.
      pose proof (index_injective _ _ _ Ha Hb). unfold is_true_of, coord, along, position in Hfalse.
      destruct (Nat.eq_dec (value_of a) (value_of b)) as [Hsame |];
        [rewrite Hsame in Hfalse|]; destruct o; simpl in Hfalse; lia.
    - apply forbid_is_true.
    - intros [Hlong Hchain]%both_true Hrising%in_order. rewrite forallb_forall in Hchain.
      apply (too_long_true _ _ (entries_of width x)) in Hlong; [|apply Hproper].
      apply Nat.lt_nge in Hlong. apply Hlong. rewrite <- (map_length value_of).
      apply subseq_length, subseq_of_indices; [|now apply rising_map].
      intros v (a & <- & Ha)%in_map_iff. auto using is_witness_true.
  Qed.

  Lemma formula_is_satisfied evidence : check_node evidence <> true.
  Proof.
    destruct evidence as [instances steps]. intros [Hallowed Hrefutes]%both_true.
    rewrite forallb_forall in Hallowed.
    apply (lemma_8_refutation _ _ is_true_of same_literal_true) in Hrefutes;
      [|intros []; simpl; lia].
    apply Hrefutes. intros struck (instance & <- & Hinstance%Hallowed)%in_map_iff Hfalse.
    apply (axioms_are_true _ Hinstance). intros l Hl. destruct (contradicts_facts l) eqn:Hfact.
    - now apply facts_are_true.
    - apply Hfalse, filter_In. now rewrite Hfact.
  Qed.
End Formula.

Lemma values_for_all x chosen : Forall (blocked_by x) chosen ->
  exists values, forall number b, nth_error chosen number = Some b -> blocks x b (values number).
Proof.
  induction 1 as [|first chosen [value Hfirst] _ [values Hrest]].
  - exists (fun _ a => a). now intros [].
  - exists (fun number => match number with 0 => value | S later => values later end).
    intros [|later] b; [now intros [= <-] | apply Hrest].
Qed.

Lemma in_witnesses width chosen u : In u (witnesses_of width chosen) ->
  nth_error chosen (owner u) = Some (owned_by u) /\ In (name u) (shape (owned_by u) (home u)).
Proof.
  intros ([number b] & Hb & (i & _ & (a & <- & Ha)%in_map_iff)%in_flat_map)%in_flat_map.
  split; [simpl | exact Ha]. apply (In_nth _ _ (0, b)) in Hb as (j & Hj & Hb).
  rewrite combine_length, seq_length, Nat.min_id in Hj.
  rewrite combine_nth, seq_nth in Hb by now rewrite ?seq_length.
  injection Hb as <- Hb. rewrite <- Hb. now apply nth_error_nth'.
Qed.

Lemma check_node_true width longest listed chosen evidence x :
  check_node width longest listed (witnesses_of width chosen) evidence = true ->
  all_inside width listed -> proper width longest x -> avoids x listed ->
  ~ Forall (blocked_by x) chosen.
Proof.
  intros Hcheck Hlisted Hproper Hsafe [values Hvalues]%values_for_all. revert Hcheck.
  apply (formula_is_satisfied _ _ _ _ x values); try assumption.
  - intros u [Hb%Hvalues Hname]%in_witnesses. now split.
  - intros u v [Hu _]%in_witnesses [Hv _]%in_witnesses Hsame. congruence.
Qed.
