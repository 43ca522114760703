(** The numbered results of Albert and Atkinson's "Sorting with a Forklift" (arXiv cs/0209016).

    It uses the words of Statement.v and Enumeration.v. Examples.v has a case that holds and a case
    that fails for each definition, and Theorems.v proves each result. *)
From Coq Require Import Arith Bool List Relations Sorted.
From Forksat Require Import Statement Enumeration.
Import ListNotations.

(** * Operation sequences (Sections 2 and 6) *)

(** The move lifts at least one entry, and fits its fork. *)
Definition legal s t m :=
  match m with Push k => 1 <= k /\ lifts s k = true | Pop k => 1 <= k /\ lifts t k = true end.

(** The moves take the working stack from one height to another, and never pop more than it has. *)
Fixpoint goes (height : nat) (w : list move) (last : nat) :=
  match w with
  | [] => height = last
  | Push k :: rest => goes (height + k) rest last
  | Pop k :: rest => k <= height /\ goes (height - k) rest last
  end.

Definition operation_sequence s t w := Forall (legal s t) w /\ goes 0 w 0.

(** The paper's "size". *)
Fixpoint pushed (w : list move) :=
  match w with [] => 0 | Push k :: rest => k + pushed rest | Pop _ :: rest => pushed rest end.

Record contents := { on_input : list nat; on_working : list nat; on_output : list nat }.

Definition perform '(Build_contents input working output) m :=
  match m with
  | Push k => Build_contents (skipn k input) (firstn k input ++ working) output
  | Pop k => Build_contents input (skipn k working) (firstn k working ++ output)
  end.

Definition after w p := fold_left perform w (Build_contents p [] []).

Definition produces w := on_output (after w (seq 1 (pushed w))).

Definition equivalent w other := produces w = produces other.

(** * Proposition 2: the dreaded 13 *)

(** Definition 1. *)
Definition dreaded_13 working :=
  exists above a b below, working = above ++ a :: b :: below /\ a < b - 1.

(** The moves can be made, empty the input, and leave a tail of 1 2 ... n in the output. *)
Definition allowed_and_empties s t p w :=
  Forall (legal s t) w /\ (exists height, goes 0 w height) /\ pushed w = length p
  /\ exists front, seq 1 (length p) = front ++ on_output (after w p).

Definition at_some_point (bad : list nat -> Prop) p w :=
  exists done later, w = done ++ later /\ bad (on_working (after done p)).

Definition statement_2 := forall p, is_perm p ->
  (~ sortable None None p <-> forall w, allowed_and_empties None None p w ->
  at_some_point dreaded_13 p w).

(** The end of Section 3 adds a second way to fail, for bounded forks. *)
Definition too_long t working :=
  exists above block below, working = above ++ block ++ below /\ Sorted lt block /\ ~ fits t block.

Definition statement_2_bounded := forall s t p, is_perm p ->
  (~ sortable s t p <-> forall w, allowed_and_empties s t p w ->
     at_some_point (fun working => dreaded_13 working \/ too_long t working) p w).

(** * Section 4. Theorem 4 is [every_basis_is_finite], in Statement.v. *)

(** After Definition 3. *)
Definition classes_are_closed := forall s t p q, is_perm p -> is_perm q ->
  contains p q -> sortable s t p -> sortable s t q.

Definition swapping_capacities_inverts_the_class := forall s t p, is_perm p ->
  (sortable s t p <-> sortable t s (inverse p)).

(** * Lemma 5 and Theorem 6: peaks and profiles *)

Definition reduced w := forall u a b v, w = u ++ Push a :: Pop b :: v -> a = 1 /\ b = 1.

Definition reduced_sequence w := operation_sequence None None w /\ reduced w.

(** From the input 1 2 ... n, a push of one entry after the moves [u] lifts [pushed u + 1]. *)
Definition produced_at_peak w z := exists u v, w = u ++ Push 1 :: Pop 1 :: v /\ z = pushed u + 1.

Definition right_to_left_maximum (p : list nat) z :=
  exists front back, p = front ++ z :: back /\ forall y, In y back -> y < z.

Definition statement_5 := forall w z, reduced_sequence w ->
  (produced_at_peak w z <-> right_to_left_maximum (produces w) z).

(** The Dyck path, with [true] for a step up. *)
Definition profile :=
  flat_map (fun m => match m with Push k => repeat true k | Pop k => repeat false k end).

Definition statement_6 := forall w other, reduced_sequence w -> reduced_sequence other ->
  equivalent w other -> profile w = profile other.

(** * Propositions 7 and 8, and Theorem 9: fixed operations. Operations are numbered from 0. *)

(** Where operation [i] begins along the profile, and its move. *)
Definition segment w i := (length (profile (firstn i w)), nth_error w i).

Definition fixed w i := forall other, reduced_sequence other -> equivalent w other ->
  exists j, segment other j = segment w i.

Definition support w i :=
  let now := after (firstn i w) (seq 1 (pushed w)) in
  match nth_error w i with
  | Some (Push k) => firstn k (on_input now)
  | Some (Pop k) => firstn k (on_working now)
  | None => []
  end.

(** The other operations whose supports meet that of [i]. *)
Definition corresponding w i :=
  let meets j := existsb (fun e => existsb (Nat.eqb e) (support w j)) (support w i) in
  filter (fun j => negb (j =? i) && meets j) (seq 0 (length w)).

Definition is_subword operations := operations = seq (hd 0 operations) (length operations).

Definition statement_7 := forall w i k, reduced_sequence w -> nth_error w i = Some (Push k) ->
  ~ is_subword (corresponding w i) -> fixed w i.

Definition statement_8 := forall w i k j, reduced_sequence w -> nth_error w i = Some (Push k) ->
  fixed w i -> In j (corresponding w i) -> fixed w j.

Definition statement_9 := forall w i, reduced_sequence w -> i < length w ->
  (~ is_subword (corresponding w i) -> fixed w i)
  /\ (fixed w i -> forall j, In j (corresponding w i) -> fixed w j).

(** * Definition 10 and Theorem 11: rise-falls *)

Notation total := list_sum.
Notation positive := (Forall (le 1)).

(** The sizes [up] are the paper's a_1 ... a_k, and [down] its b_1 ... b_l. *)
Definition around up inner down := map Push up ++ inner ++ map Pop (rev down).

Definition cut sizes h := exists below above, sizes = below ++ above /\ total below = h.

Definition marking up down := positive up /\ positive down /\ total up = total down.

(** Minimal: a_1 + ... + a_i = b_1 + ... + b_j only at the two ends. *)
Definition rise_fall up down :=
  marking up down /\ up <> [] /\ forall h, cut up h -> cut down h -> h = 0 \/ h = total up.

(** A pair of subwords is replaced, and the output stays the same. The pops correspond to the
    pushes, since [inner] pops all that it pushes and no more. *)
Definition related_by (may_replace : list nat -> list nat -> list nat -> list nat ->
  Prop) w other :=
  exists front inner back up down up' down', may_replace up down up' down' /\ goes 0 inner 0
    /\ w = front ++ around up inner down ++ back /\ other = front ++ around up' inner down' ++ back
    /\ equivalent w other.

Definition both_rise_falls up down up' down' := rise_fall up down /\ rise_fall up' down'.

Definition theorem_11_for may_replace := forall w other, reduced_sequence w ->
  reduced_sequence other ->
  (equivalent w other <-> clos_refl_sym_trans _ (related_by may_replace) w other).

Definition statement_11_as_printed := theorem_11_for both_rise_falls.

(** The correction: a push and a pop of m entries may also be traded for m single ones of each. *)
Definition flat_for_singles (up down up' down' : list nat) :=
  exists m, up = [m] /\ down = [m] /\ up' = repeat 1 m /\ down' = repeat 1 m.

Definition statement_11_corrected := theorem_11_for (fun up down up' down' =>
  both_rise_falls up down up' down' \/ flat_for_singles up down up' down').

(** * Theorem 12: the automaton *)

(** As in the paper, one move may take several plates. It sees the top [reach] of them, and gives
    those that replace them. The automaton fails at [None], and accepts with an empty stack. *)
Record automaton := {
  control : Type;
  plate : Type;
  initial : control;
  reach : nat;
  transition : control -> move -> list plate -> option (control * list plate)
}.

Fixpoint accepts_from M (now : control M) (stack : list (plate M)) w :=
  match w with
  | [] => stack = []
  | m :: rest =>
      match transition M now m (firstn (reach M) stack) with
      | Some (next, top) => accepts_from M next (top ++ skipn (reach M) stack) rest
      | None => False
      end
  end.

Definition accepts M w := accepts_from M (initial M) [] w.

(** It never leaves some finite lists of states and of plates. *)
Definition is_finite M := exists states plates, In (initial M) states
  /\ forall now m top next top', In now states -> incl top plates ->
       transition M now m top = Some (next, top') -> In next states /\ incl top' plates.

Definition statement_12 := forall s t, 1 <= s -> 1 <= t -> exists M, is_finite M
  /\ (forall w, accepts M w -> operation_sequence (Some s) (Some t) w /\ reduced w)
  /\ forall w, operation_sequence (Some s) (Some t) w -> exists! other, accepts M other
  /\ equivalent w other.

(** * Corollary 13, its extension to one unlimited fork, and Question 1 *)

Definition generated s t p := exists w, operation_sequence s t w /\ produces w = p.

Definition generated_are_the_inverses := forall s t p,
  generated s t p <-> is_perm p /\ sortable s t (inverse p).

Definition statement_13 := forall s t, usable s -> usable t -> exists f, algebraic f /\ counts s t f
  /\ forall n, exists members, NoDup members /\ f n = BinInt.Z.of_nat (length members)
       /\ forall p, In p members <-> generated s t p /\ length p = n.
