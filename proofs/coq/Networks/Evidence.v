(** Decodes the evidence for a network's basis, from the text of Bases/Reading.v.
    Nothing here is proved: a fault can only make the checker return [false].

    The text is five data. Containers, moves, states, witnesses and hints all count from 0, and
    values from 1. Three dots mean any number of the item before them.

<<
    1  (rank ...)                        for each container, the input first
    2  (state ...)                       the listed states
    3  ((citation ...) ...)              for each state: a citation for each legal move, in order
    4  ((citation (run ...)) ...)        for each member: a listed state in it, and a run for
                                         deleting each position in turn
    5  (0 growth)                        by enumeration. Its citations are of members
       (1 (limit ...) ((excuse ...) ...) tree)
                                         by induction: a limit for each container but the input,
                                         and for each move an excuse for each candidate

    state     ((value ...) ...)          each container, front first
    run       (move ...)
    citation  (number value ...)         the values of the host, increasing
    growth    (0 number value ...)       a citation in this permutation. The root is the empty one
              (1 run growth ...)         or its run, and a growth for each place of a new maximum,
                                         from the left. There are none at the last length
    limit     (growth (citation ...))    for the capacity, with empty runs, and for each pattern
                                         to avoid. What is not asked for may be ()
    excuse    citation, or () if the candidate is live
    tree      ()                         closed by its empty containers
              (0 (axiom ...) (step ...)) refuted
              (1 move tree ...)          split: the empty source, and then each live candidate
    axiom     (0 order a b)              asymmetry. The order is 0 for position, and 1 for value
              (1 order a b c)            split
              (2 order a b)              apart
              (3 number witness ...)     a listed state, whose witnesses are in order of value
              (4 witness ...)            longer
    step      ((literal ...) (hint ...))
    literal   (sign order a b)           a is before b if the sign is 0, and is not if it is 1
>> *)
From Forksat Require Export Bases.Reading Networks.Checker.

Definition from (n : nat) d := skipn n (items d).

Fixpoint growth_of d :=
  match d with
  | Group (Number 0 :: cited) => Cited (citation_of (Group cited))
  | Group (_ :: run :: extensions) => Grown (numbers run) (map growth_of extensions)
  | _ => Grown [] []
  end.

Definition limit_of d : limit_evidence := (growth_of (field 0 d), list_of citation_of (field 1 d)).
Definition excuse_of d : excuse := if is_empty (items d) then None else Some (citation_of d).

Definition literal_of d :=
  let compare := match field 0 d with Number 0 => Less | _ => NotLess end in
  compare (order_of (field 1 d)) (number (field 2 d)) (number (field 3 d)).

Definition axiom_of d :=
  let o := order_of (field 1 d) in
  let w n := number (field n d) in
  match field 0 d with
  | Number 0 => Asymmetry o (w 2) (w 3)
  | Number 1 => Split o (w 2) (w 3) (w 4)
  | Number 2 => Apart o (w 2) (w 3)
  | Number 3 => Forbid (w 1) (map number (from 2 d))
  | _ => Longer (map number (from 1 d))
  end.

Definition inference_of d : inference := (list_of literal_of (field 0 d), numbers (field 1 d)).

Fixpoint tree_of d :=
  match d with
  | Group [Number 0; axioms; steps] => Refuted (list_of axiom_of axioms, list_of inference_of steps)
  | Group (_ :: move :: children) => Branch (number move) (map tree_of children)
  | _ => Empty
  end.

Definition member_of d : member_evidence := (citation_of (field 0 d), list_of numbers (field 1 d)).

Definition completeness_of d :=
  match field 0 d with
  | Number 0 => ByEnumeration (growth_of (field 1 d))
  | _ => ByInduction {| limit_proofs := list_of limit_of (field 1 d);
                        excuses := list_of (list_of excuse_of) (field 2 d);
                        cases := tree_of (field 3 d) |}
  end.

Definition read_network (pieces : list text) :=
  let parts := Group (read pieces) in
  {| ranks := numbers (field 0 parts);
     states := list_of (list_of numbers) (field 1 parts);
     lost_proofs := list_of (list_of citation_of) (field 2 parts);
     member_proofs := list_of member_of (field 3 parts);
     completeness_proof := completeness_of (field 4 parts) |}.
