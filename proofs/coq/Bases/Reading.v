(** Reads evidence from text, which Coq takes in much faster than terms.

    Nothing here is proved, or needs to be: the checkers are sound for any evidence, so a fault in
    decoding can only make them return [false].

    The text is a nest of groups in round brackets. Every other character is a number: "0" is 0,
    and so on up the ASCII table. A number from 64 up is the group of its digits in base 64. *)
From Coq Require Import Strings.Byte.
From Forksat Require Import Machine.Patterns.

Inductive text := Text (characters : list byte).
Definition characters_of '(Text characters) := characters.
Declare Scope text_scope.
Bind Scope text_scope with text.
Delimit Scope text_scope with text.
String Notation text Text characters_of : text_scope.

Inductive datum := Number (n : nat) | Group (items : list datum).

(** The groups that are still open, the innermost first, each with its latest item first. *)
Definition read_character (open : list (list datum)) (character : byte) :=
  match character, open with
  | "("%byte, _ => [] :: open
  | ")"%byte, inner :: outer :: rest => (Group (rev' inner) :: outer) :: rest
  | _, inner :: rest => (Number (to_nat character - 48) :: inner) :: rest
  | _, [] => []
  end.

Definition read (pieces : list text) :=
  let read_piece open piece := fold_left read_character (characters_of piece) open in
  rev' (hd [] (fold_left read_piece pieces [[]])).

(** * The parts of a datum *)

Definition items d := match d with Group inside => inside | Number _ => [] end.
Definition field n d := nth n (items d) (Group []).
Definition list_of {A} (decode : datum -> A) d := map decode (items d).

(** Numbers are unary. Those that are drawn from this list share their memory. *)
Definition shared_numbers := seq 0 (4 * 64 * 64).

Fixpoint number d :=
  match d with
  | Number n => n
  | Group digits =>
      let n := fold_left (fun sum digit => 64 * sum + digit) (map number digits) 0 in
      nth n shared_numbers n
  end.

Definition numbers := list_of number.
Definition order_of d := match d with Number 0 => Position | _ => Value end.

Definition citation_of d : citation := (number (field 0 d), tl (numbers d)).
