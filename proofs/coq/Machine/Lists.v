(** Facts about lists that the standard library lacks: subsequences, increasing lists, [index],
    and the ways to split a list in two. Nothing here speaks of the machine. *)
From Coq Require Export Arith Bool Lia List Permutation Sorted.
From Forksat Require Export Statement Machine.Appending.
Export ListNotations.
#[export] Set Default Goal Selector "!".

(** * Checks that stop at the first answer *)

Open Scope lazy_bool_scope.

Lemma both_true (a b : bool) : a &&& b = true <-> a = true /\ b = true.
Proof. apply andb_true_iff. Qed.

Lemma either_true (a b : bool) : a ||| b = true <-> a = true \/ b = true.
Proof. apply orb_true_iff. Qed.

Section Checks.
  Context {A B : Type}.

  Fixpoint any (test : A -> bool) (l : list A) :=
    match l with [] => false | a :: rest => test a ||| any test rest end.

  Lemma any_true test l : any test l = true <-> exists a, In a l /\ test a = true.
  Proof.
    rewrite <- existsb_exists. induction l as [|a l IH]; simpl; [tauto|].
    destruct (test a); tauto.
  Qed.

  (** Each obligation is met by the piece of evidence in the same place. *)
  Fixpoint each_with (check : A -> B -> bool) (obligations : list A) (evidence : list B) :=
    match obligations, evidence with
    | [], _ => true
    | a :: rest, b :: more => check a b &&& each_with check rest more
    | _ :: _, [] => false
    end.

  Lemma each_with_true check obligations : forall evidence,
    each_with check obligations evidence = true ->
    forall a, In a obligations -> exists b, check a b = true.
  Proof.
    induction obligations as [|first rest IH]; intros [|b more] Hall a Ha; try easy.
    apply both_true in Hall as [Hfirst Hrest]. destruct Ha as [<- | Ha]; eauto.
  Qed.

  Definition is_empty (l : list A) := match l with [] => true | _ => false end.
End Checks.

Definition mem (v : nat) := any (Nat.eqb v).

Lemma mem_true v l : mem v l = true <-> In v l.
Proof.
  unfold mem. rewrite any_true. split.
  - intros (u & Hu & ->%Nat.eqb_eq). exact Hu.
  - intros Hv. exists v. auto using Nat.eqb_refl.
Qed.

(** * The ways to split a list *)

Fixpoint splits {A} (l : list A) : list (list A * list A) :=
  ([], l) :: match l with
             | [] => []
             | a :: rest => map (fun '(front, back) => (a :: front, back)) (splits rest)
             end.

Lemma in_splits {A} (l : list A) : forall front back, In (front, back) (splits l) <->
  l = front ++ back.
Proof.
  induction l as [|a l IH]; intros front back; simpl.
  - split.
    + now intros [[= <- <-] | []].
    + intros [-> ->]%eq_sym%app_eq_nil. auto.
  - rewrite in_map_iff. split.
    + intros [[= <- <-] | ([f b] & [= <- <-] & ->%IH)]; reflexivity.
    + destruct front as [|first front]; simpl.
      * intros <-. auto.
      * intros [= <- Hl%IH]. right. now exists (front, back).
Qed.

(** * The lists of bounded length *)

Fixpoint words {A} (letters : list A) (longest : nat) : list (list A) :=
  [] :: match longest with
        | 0 => []
        | S n => flat_map (fun v => map (cons v) (words letters n)) letters
        end.

Lemma in_words {A} (letters : list A) longest :
  forall p, incl p letters -> length p <= longest -> In p (words letters longest).
Proof.
  induction longest as [|n IH]; intros [|v p] Hletters Hlength; simpl in *; auto; [lia|].
  apply incl_cons_inv in Hletters as [Hv Hp]. right. apply in_flat_map. exists v.
  split; [exact Hv|]. apply in_map, IH; [exact Hp | lia].
Qed.

Lemma in_words_iff {A} (letters : list A) longest p :
  In p (words letters longest) <-> incl p letters /\ length p <= longest.
Proof.
  split; [|now intros []; apply in_words]. revert p.
  induction longest as [|n IH]; intros p [<- | Hp]; try now split; [|apply Nat.le_0_l].
  - easy.
  - apply in_flat_map in Hp as (a & Ha & (rest & <- & [Hrest Hlength]%IH)%in_map_iff).
    split; [now apply incl_cons | simpl; lia].
Qed.

(** * Subsequences *)

Inductive subseq {A} : list A -> list A -> Prop :=
| subseq_nil l : subseq [] l
| subseq_take a small large : subseq small large -> subseq (a :: small) (a :: large)
| subseq_skip a small large : subseq small large -> subseq small (a :: large).
#[export] Hint Constructors subseq : core.

Section Subsequences.
  Context {A : Type}.
  Implicit Types small large front back l : list A.

  Lemma subseq_refl l : subseq l l.
  Proof. induction l; auto. Qed.

  Lemma subseq_of_nil l : subseq l [] -> l = [].
  Proof. now inversion 1. Qed.

  Lemma subseq_trans small l large : subseq small l -> subseq l large -> subseq small large.
  Proof.
    intros Hsmall Hlarge. revert small Hsmall.
    induction Hlarge; intros smallest Hsmall; auto; inversion Hsmall; subst; auto.
  Qed.

  Lemma subseq_in small large a : subseq small large -> In a small -> In a large.
  Proof. induction 1; simpl; tauto. Qed.

  Lemma subseq_length small large : subseq small large -> length small <= length large.
  Proof. induction 1; simpl; lia. Qed.

  Lemma subseq_whole small large :
    subseq small large -> length large <= length small -> small = large.
  Proof.
    induction 1 as [l | a small large Hsub IH | a small large Hsub IH]; simpl; intros Hlength.
    - destruct l; simpl in *; [reflexivity | lia].
    - f_equal. apply IH. lia.
    - apply subseq_length in Hsub. lia.
  Qed.

  Lemma subseq_after front small large : subseq small large -> subseq small (front ++ large).
  Proof. induction front; simpl; auto. Qed.

  Lemma subseq_app front back front' back' :
    subseq front front' -> subseq back back' -> subseq (front ++ back) (front' ++ back').
  Proof. induction 1; simpl; auto using subseq_after. Qed.

  Lemma subseq_single a l : In a l -> subseq [a] l.
  Proof. intros (front & back & ->)%in_split. auto using subseq_after. Qed.

  Lemma subseq_map {B} (f : A -> B) small large :
    subseq small large -> subseq (map f small) (map f large).
  Proof. induction 1; simpl; auto. Qed.

  Lemma subseq_filter test small large :
    subseq small large -> subseq (filter test small) (filter test large).
  Proof. induction 1; simpl; auto; destruct (test a); auto. Qed.

  Lemma filter_subseq test l : subseq (filter test l) l.
  Proof. induction l as [|a l IH]; simpl; auto. destruct (test a); auto. Qed.

  Lemma subseq_cut {B} (f : B -> A) front back : forall names,
    subseq (map f names) (front ++ back) ->
    exists early late,
      names = early ++ late /\ subseq (map f early) front /\ subseq (map f late) back.
  Proof.
    induction front as [|a front IH]; intros [|name names] Hsub; try now exists [], []; simpl.
    - exists [], (name :: names). simpl. auto.
    - inversion Hsub as [| ? ? ? Hrest | ? ? ? Hrest]; subst.
      + destruct (IH names Hrest) as (early & late & -> & Hearly & Hlate).
        exists (name :: early), late. simpl. auto.
      + destruct (IH (name :: names) Hrest) as (early & late & -> & Hearly & Hlate).
        exists early, late. auto.
  Qed.
End Subsequences.
#[export] Hint Resolve subseq_refl : core.

Fixpoint is_subseq (small large : list nat) :=
  match small, large with
  | [], _ => true
  | _, [] => false
  | a :: rest, b :: more => if a =? b then is_subseq rest more else is_subseq small more
  end.

Lemma is_subseq_true large : forall small, is_subseq small large = true -> subseq small large.
Proof.
  induction large as [|b large IH]; intros [|a small]; simpl; try easy.
  destruct (Nat.eqb_spec a b) as [-> | _]; auto.
Qed.

(** * Lists along which a measure increases *)

Section Increasing.
  Context {A : Type}.

  Fixpoint rising (measure : A -> nat) (l : list A) :=
    match l with
    | [] => True
    | a :: rest => (forall b, In b rest -> measure a < measure b) /\ rising measure rest
    end.

  Lemma rising_app measure front back :
    rising measure (front ++ back) <->
    rising measure front /\ rising measure back
    /\ forall a b, In a front -> In b back -> measure a < measure b.
  Proof.
    induction front as [|first front IH]; simpl.
    - tauto.
    - rewrite IH. setoid_rewrite in_app_iff. intuition (subst; auto).
  Qed.

  Lemma rising_subseq measure small large :
    subseq small large -> rising measure large -> rising measure small.
  Proof. induction 1; simpl; intuition eauto using subseq_in. Qed.

  Lemma rising_change measure other l :
    rising measure l ->
    (forall a b, In a l -> In b l -> measure a < measure b -> other a < other b) ->
    rising other l.
  Proof. induction l; simpl; intuition auto. Qed.

  Lemma rising_step measure a b l :
    measure a < measure b -> rising measure (b :: l) -> rising measure (a :: b :: l).
  Proof.
    intros Hab Hrest. split; [|exact Hrest]. destruct Hrest as [Hb _].
    intros c [<- | Hc%Hb]; lia.
  Qed.

  (** A number that the measure misses has a place in the list. *)
  Lemma rising_place measure l n :
    rising measure l -> (forall a, In a l -> measure a <> n) ->
    exists front back, l = front ++ back
      /\ (forall a, In a front -> measure a < n) /\ (forall b, In b back -> n < measure b).
  Proof.
    induction l as [|a l IH]; intros Hincreasing Hmissed.
    - now exists [], [].
    - destruct Hincreasing as [Ha Hl]. pose proof (Hmissed a (in_eq a l)) as Hother.
      destruct (Nat.lt_ge_cases n (measure a)) as [Hbefore | Hafter].
      + exists [], (a :: l). repeat split; try easy. intros b [<- | Hb%Ha]; lia.
      + destruct IH as (front & back & -> & Hfront & Hback); auto using in_cons.
        exists (a :: front), back. repeat split; auto. intros b [<- | Hb%Hfront]; lia.
  Qed.
End Increasing.

Lemma rising_map {A B} (f : A -> B) measure l :
  rising measure (map f l) <-> rising (fun a => measure (f a)) l.
Proof.
  induction l as [|a l IH]; simpl; [tauto|].
  now rewrite IH, <- !Forall_forall, Forall_map.
Qed.

Notation ascending := (rising (fun v : nat => v)).

Lemma ascending_sorted l : ascending l <-> Sorted lt l.
Proof.
  transitivity (StronglySorted lt l).
  - split.
    + induction l; simpl; constructor; rewrite ?Forall_forall; tauto.
    + induction 1; simpl; rewrite <- ?Forall_forall; tauto.
  - split; [apply StronglySorted_Sorted | exact (@Sorted_StronglySorted _ lt Nat.lt_trans l)].
Qed.

Lemma rising_seq measure n : forall start,
  rising measure (seq start n) <->
  forall a b, start <= a -> a < b -> b < start + n -> measure a < measure b.
Proof.
  induction n as [|n IH]; intros start; simpl.
  - split; [lia | trivial].
  - rewrite IH. setoid_rewrite in_seq. split.
    + intros [Hfirst Hrest] a b Ha Hab Hb.
      destruct (Nat.eq_dec a start) as [-> | Hlater]; [apply Hfirst | apply Hrest]; lia.
    + intros Hall. split; intros; apply Hall; lia.
Qed.

Lemma ascending_seq start n : ascending (seq start n).
Proof. now apply rising_seq. Qed.

Lemma rising_unique (measure : nat -> nat) l : forall r,
  rising measure l -> rising measure r -> Permutation l r -> l = r.
Proof.
  induction l as [|a l IH]; intros r Hl Hr Hsame.
  - symmetry. now apply Permutation_nil.
  - destruct r as [|b r]; [now apply Permutation_length in Hsame|].
    destruct Hl as [Ha Hl], Hr as [Hb Hr].
    assert (a = b) as <-.
    { destruct (Permutation_in a Hsame (in_eq a l)) as [| Hba%Hb]; [auto|].
      destruct (Permutation_in b (Permutation_sym Hsame) (in_eq b r)) as [| Hab%Ha]; lia. }
    f_equal. eauto using Permutation_cons_inv.
Qed.

(** * Indices *)

Lemma index_lt v l : index v l < length l <-> In v l.
Proof.
  induction l as [|u l IH]; simpl; [lia|].
  rewrite <- IH. destruct (Nat.eqb_spec u v); lia.
Qed.

Lemma nth_index v l : In v l -> nth (index v l) l 0 = v.
Proof.
  induction l as [|u l IH]; simpl; [easy|]. destruct (Nat.eqb_spec u v); tauto.
Qed.

Lemma index_injective u v l : In u l -> In v l -> index u l = index v l -> u = v.
Proof. intros Hu%nth_index Hv%nth_index Hsame. congruence. Qed.

Lemma index_nth l i : NoDup l -> i < length l -> index (nth i l 0) l = i.
Proof.
  intros Hdistinct Hi. pose proof (nth_In l 0 Hi) as Hin.
  apply (NoDup_nth l 0); rewrite ?index_lt; auto using nth_index.
Qed.

Lemma index_front v front back : In v front -> index v (front ++ back) = index v front.
Proof.
  induction front as [|u front IH]; simpl; [easy|].
  destruct (Nat.eqb_spec u v); intuition.
Qed.

Lemma index_back v front back :
  NoDup (front ++ back) -> In v back -> index v (front ++ back) = length front + index v back.
Proof.
  induction front as [|u front IH]; simpl; [easy|].
  intros [Hnew Hrest]%NoDup_cons_iff Hv. destruct (Nat.eqb_spec u v) as [-> | _].
  - destruct Hnew. auto using in_or_app.
  - now rewrite IH.
Qed.

Lemma index_seq start n v : In v (seq start n) -> index v (seq start n) = v - start.
Proof.
  intros Hv%in_seq. replace v with (nth (v - start) (seq start n) 0) at 1 by (rewrite seq_nth; lia).
  apply index_nth; [apply seq_NoDup | rewrite seq_length; lia].
Qed.

Lemma index_map (rename : nat -> nat) v l :
  (forall u, In u l -> rename u = rename v -> u = v) -> index (rename v) (map rename l) = index v l.
Proof.
  induction l as [|u l IH]; simpl; intros Hinjective; [reflexivity|].
  rewrite IH by auto. destruct (Nat.eqb_spec u v) as [-> | Hother].
  - now rewrite Nat.eqb_refl.
  - destruct (Nat.eqb_spec (rename u) (rename v)); [destruct Hother|]; auto.
Qed.

Lemma index_rising l : NoDup l -> rising (fun v => index v l) l.
Proof.
  induction 1 as [|u l Hnew _ IH]; simpl; [trivial|]. split.
  - intros v Hv. rewrite Nat.eqb_refl. destruct (Nat.eqb_spec u v); [congruence | lia].
  - apply (rising_change _ _ _ IH). intros a b Ha Hb Hab.
    destruct (Nat.eqb_spec u a), (Nat.eqb_spec u b); (congruence || lia).
Qed.

Lemma subseq_of_indices large : forall small,
  incl small large -> rising (fun v => index v large) small -> subseq small large.
Proof.
  induction large as [|u large IH]; intros small Hincl Hincreasing.
  - now apply incl_l_nil in Hincl as ->.
  - assert (Hwithout : forall l, incl l (u :: large) -> ~ In u l ->
      rising (fun v => index v (u :: large)) l -> subseq l large).
    { intros l Hl Hu Hindices. apply IH.
      - intros v Hv. now destruct (Hl v Hv) as [<- | ].
      - apply (rising_change _ _ _ Hindices). intros a b Ha Hb. simpl.
        destruct (Nat.eqb_spec u a), (Nat.eqb_spec u b); (congruence || lia). }
    destruct small as [|a small]; [auto|]. pose proof Hincreasing as [Hfirst Hrest].
    assert (Hlater : ~ In u small).
    { intros Hu%Hfirst. simpl in Hu. rewrite Nat.eqb_refl in Hu. lia. }
    destruct (Nat.eq_dec a u) as [-> | Hother].
    + apply incl_cons_inv in Hincl as [_ Hincl]. auto.
    + apply subseq_skip, Hwithout; simpl; tauto.
Qed.

(** A measure that increases along a list grows at least as fast as the index. *)
Lemma rising_distance measure l : forall a b,
  rising measure l -> index a l <= index b l < length l ->
  measure a + (index b l - index a l) <= measure b.
Proof.
  induction l as [|u l IH]; intros a b Hincreasing Hindices; simpl in *; [lia|].
  destruct Hincreasing as [Hu Hl].
  destruct (Nat.eqb_spec u a) as [<- | _], (Nat.eqb_spec u b) as [<- | _]; try lia.
  - destruct l as [|next l]; [simpl in *; lia|].
    assert (Hnext : index next (next :: l) = 0) by (simpl; now rewrite Nat.eqb_refl).
    specialize (IH next b Hl). specialize (Hu next (in_eq next l)). lia.
  - specialize (IH a b Hl). lia.
Qed.

(** * Permutations *)

Lemma perm_distinct p : is_perm p -> NoDup p.
Proof. intros Hp. apply (Permutation_NoDup (Permutation_sym Hp)), seq_NoDup. Qed.

Lemma perm_in p v : is_perm p -> (In v p <-> 1 <= v <= length p).
Proof. intros Hp. red in Hp. rewrite Hp at 1. rewrite in_seq. lia. Qed.

Lemma perm_intro p : (forall v, 1 <= v <= length p -> In v p) -> is_perm p.
Proof.
  intros Hall. apply Permutation_sym, NoDup_Permutation_bis.
  - apply seq_NoDup.
  - now rewrite seq_length.
  - intros v Hv%in_seq. apply Hall. lia.
Qed.

Definition check_perm p := forallb (fun v => mem v p) (seq 1 (length p)).

Lemma check_perm_true p : check_perm p = true <-> is_perm p.
Proof.
  unfold check_perm. rewrite forallb_forall. setoid_rewrite mem_true. setoid_rewrite in_seq. split.
  - intros Hall. apply perm_intro. intros v Hv. apply Hall. lia.
  - intros Hp v Hv. apply perm_in; [exact Hp | lia].
Qed.
