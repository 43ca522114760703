(** A pop stack, a queue and a stack in series sort exactly the [pqs_sortable] permutations.

    Read the stack from the bottom, then the queue, and then each block that is still to come,
    reversed. No move changes this word, but one that sends its smallest entry to the output.

    [pop_queue_stack]   the network, whose containers are 1, 2 and 3
    [no_231 word]       the word avoids 231 *)
From Forksat Require Import Networks.Closure Networks.Minimal.

Definition pop_queue_stack := {|
  limits_of := fun _ => {| holds_at_most := None; must_avoid := [] |};
  transfers := [
    {| source := 0; taken_by := First; target := Into 1 Front; while_empty := [] |};
    {| source := 1; taken_by := All; target := Into 2 Back; while_empty := [] |};
    {| source := 2; taken_by := First; target := Into 3 Front; while_empty := [] |};
    {| source := 3; taken_by := First; target := Output; while_empty := [] |}]
|}.

Definition no_231 word := forall a b c, subseq [b; c; a] word -> ~ a < b < c.

Lemma no_231_avoids word : no_231 word <-> ~ contains word [2; 3; 1].
Proof.
  rewrite contains_like. split.
  - intros Hword ([|b [|c [|a []]]] & Hsub & Hlength & Hlike); try easy.
    apply (Hword a b c Hsub). split; [apply (Hlike 2 0) | apply (Hlike 0 1)]; simpl; lia.
  - intros Hnone a b c Hsub Horder. apply Hnone. exists [b; c; a]. repeat split; [exact Hsub|].
    intros [|[|[|]]] [|[|[|]]]; simpl; lia.
Qed.

Lemma smallest_on_top e stack later : ascending stack ->
  (forall v, In v (stack ++ later) -> e < v) ->
  no_231 (rev stack ++ later) -> no_231 (rev stack ++ e :: later).
Proof.
  intros Hstack Hsmallest Hword a b c Hsub Horder.
  assert (Ha : e <= a).
  { apply (subseq_in _ _ a) in Hsub; [|simpl; auto]. specialize (Hsmallest a).
    rewrite in_app_iff, <- ?in_rev in *. simpl in Hsub. intuition lia. }
  apply (subseq_cut (fun v => v) _ _ [b; c; a]) in Hsub as (early & late & Hcut & Hearly & Hlate).
  rewrite map_id in *. assert (Hmissed : ~ subseq late later).
  { intros Hwithout. apply (Hword a b c); [rewrite Hcut|]; auto using subseq_app. }
  inversion Hlate; subst; auto.
  destruct early as [|? [|? [|? []]]]; try easy; injection Hcut; intros; subst; try lia.
  apply subseq_rev in Hearly. rewrite rev_involutive in Hearly.
  destruct (rising_subseq _ _ _ Hearly Hstack) as [Hless _]. specialize (Hless _ (in_eq _ _)). lia.
Qed.

Local Notation reversed blocks := (concat (map (@rev nat) blocks)).

Lemma reversed_shuffles blocks : Permutation (reversed blocks) (concat blocks).
Proof. induction blocks; simpl; auto using Permutation_app, Permutation_sym, Permutation_rev. Qed.

(** The first block has begun, and its beginning is in the pop stack. *)
Lemma winners_avoid_231 x : wins pop_queue_stack x ->
  ascending (x 3) /\ exists block blocks, x 0 = block ++ concat blocks
    /\ no_231 (rev (x 3) ++ x 2 ++ rev block ++ x 1 ++ reversed blocks).
Proof.
  induction 1 as [x Hempty | x y [m taken rest (Hm & Htakes & _) _ Haccepts] _ IH].
  { rewrite !Hempty. split; [easy|]. exists [], []. split; [easy|].
    now intros a b c Hsub%subseq_of_nil. }
  destruct IH as (Hstack & block & blocks & Hinput & Hword).
  destruct Hm as [<- | [<- | [<- | [<- | []]]]]; cbn in Htakes, Hstack, Hinput, Hword;
    inversion Htakes as [e others | |]; subst; cbn in Hstack, Hword.
  - split; [easy|]. exists (e :: block), blocks. simpl. now rewrite <- app_assoc.
  - split; [easy|]. exists [], (block :: blocks). simpl. now rewrite <- app_assoc in Hword.
  - split; [easy|]. exists block, blocks. now rewrite <- app_assoc in Hword.
  - assert (Hsmallest : forall i v, In v (update x 3 rest i) -> e < v).
    { intros i v Hv. apply Haccepts; [apply in_eq | now exists i]. }
    split; [split; [apply (Hsmallest 3) | easy]|]. exists block, blocks. split; [easy|].
    simpl. rewrite <- app_assoc. apply smallest_on_top; [easy | | easy]. intros v.
    pose proof (fun i => Hsmallest i v) as Hin. generalize (Hin 0), (Hin 1), (Hin 2), (Hin 3). cbn.
    rewrite Hinput, reversed_shuffles, !in_app_iff, <- in_rev. tauto.
Qed.

Local Notation wins_from input pop queue stack :=
  (wins pop_queue_stack (contents [input; pop; queue; stack])).

Lemma wins_by number m x taken rest y :
  nth_error (transfers pop_queue_stack) number = Some m ->
  takes (taken_by m) (x (source m)) taken rest -> taken <> [] ->
  (forall i, after m taken rest x i = y i) ->
  (target m = Output -> comes_before taken y) -> wins pop_queue_stack y -> wins pop_queue_stack x.
Proof.
  intros Hm%nth_error_In Htakes Hsome Hsame Hbefore Hwins.
  apply (wins_later _ _ (after m taken rest x)).
  - constructor; [repeat split; auto | easy |].
    + now destruct Hm as [<- | [<- | [<- | [<- | []]]]].
    + destruct (target m); [easy|]. unfold accepts, comes_before, entry. setoid_rewrite Hsame.
      now apply Hbefore.
  - apply (wins_pattern _ _ Hwins), has_part. intros i. now rewrite Hsame.
Qed.

(** Plays the move with this number. It leaves to show that the output is in order, if the move
    goes there, and that the new state wins. *)
Local Ltac play number input pop queue stack :=
  eapply (wins_by number _ _ _ _ (contents [input; pop; queue; stack]));
    [reflexivity | constructor | easy | now intros [|[|[|[|]]]] | try easy |].

Lemma stack_sorts queue : forall stack, ascending stack -> NoDup (rev stack ++ queue) ->
  no_231 (rev stack ++ queue) -> wins_from [] [] queue stack.
Proof.
  assert (Hpop : forall top stack queue, (forall v, In v queue \/ In v stack -> top < v) ->
    wins_from [] [] queue stack -> wins_from [] [] queue (top :: stack)).
  { intros top stack waiting Hsmallest Hwins. play 3 (@nil nat) (@nil nat) waiting stack; [|easy].
    intros _. split; [easy|]. intros u v [<- | []] [[|[|[|[|[|]]]]] Hv]; (easy || auto). }
  induction queue as [|next queue IHqueue]; intros stack.
  - intros Hstack _ _.
    induction stack as [|top stack IH]; [apply wins_now; now intros [|[|[|[|[|]]]]]|].
    destruct Hstack. apply Hpop; [intros v [[] |] |]; auto.
  - assert (Hpush : forall stack, ascending (next :: stack) -> NoDup (rev stack ++ next :: queue) ->
      no_231 (rev stack ++ next :: queue) -> wins_from [] [] (next :: queue) stack).
    { intros below Hbelow Hdistinct Hword. play 2 (@nil nat) (@nil nat) queue (next :: below).
      apply IHqueue; [easy | |]; simpl; now rewrite <- app_assoc. }
    induction stack as [|top stack IH]; intros Hstack Hdistinct Hword; [now apply Hpush|].
    destruct (Nat.lt_ge_cases next top) as [Hless | Hmore]; [apply Hpush; auto using rising_step|].
    simpl in Hdistinct, Hword. rewrite <- app_assoc in Hdistinct, Hword.
    apply NoDup_remove in Hdistinct as [Hdistinct Hnew]. rewrite in_app_iff in Hnew. simpl in Hnew.
    destruct Hstack as [Htop Hstack]. apply Hpop.
    + assert (Hnext : top < next) by (apply Nat.le_neq; intuition).
      intros v [[<- | Hv] | Hv]; auto. assert (top <> v) by (intros ->; tauto).
      enough (~ v < top < next) by lia. apply Hword, subseq_after. simpl. auto using subseq_single.
    + apply IH; auto. intros a b c Hsub.
      apply Hword, (subseq_trans _ _ _ Hsub), subseq_app; simpl; auto.
Qed.

Lemma block_enters block input queue : forall pop,
  wins_from input [] (queue ++ rev block ++ pop) [] -> wins_from (block ++ input) pop queue [].
Proof.
  induction block as [|e block IH]; intros pop; simpl.
  - destruct pop as [|e pop]; [now rewrite app_nil_r|]. intros Hwins.
    play 1 input (@nil nat) (queue ++ e :: pop) (@nil nat). exact Hwins.
  - rewrite <- app_assoc. intros Hwins%IH.
    play 0 (block ++ input) (e :: pop) queue (@nil nat). exact Hwins.
Qed.

Lemma blocks_enter blocks : forall queue,
  wins_from [] [] (queue ++ reversed blocks) [] -> wins_from (concat blocks) [] queue [].
Proof.
  induction blocks as [|block blocks IH]; intros queue; simpl; [now rewrite app_nil_r|].
  intros Hwins. apply block_enters, IH. now rewrite app_nil_r, <- app_assoc.
Qed.

Theorem pop_queue_stack_sorts p : is_perm p -> (sorted_by pop_queue_stack p <-> pqs_sortable p).
Proof.
  intros Hp%perm_distinct. unfold sorted_by. rewrite finishes_iff_wins. split.
  - intros (_ & block & blocks & Hinput & Hword%no_231_avoids)%winners_avoid_231.
    now exists (block :: blocks).
  - intros (blocks & -> & Hword%no_231_avoids).
    apply (wins_pattern _ (contents [concat blocks; []; []; []])).
    + apply blocks_enter, stack_sorts; [easy | | easy]. simpl. now rewrite reversed_shuffles.
    + apply has_part. intros [|i]; [easy | constructor].
Qed.

(** The list has no repeats, and is as long as the statement says. *)
Definition check_108 (members : list (list nat)) :=
  (length members =? 108) &&& (length (nodup (list_eq_dec Nat.eq_dec) members) =? 108).

Theorem pqs_from_members members :
  has_basis pqs_sortable members -> check_108 members = true -> pqs_has_108_members.
Proof.
  intros Hbasis [Hlength%Nat.eqb_eq Hdistinct%Nat.eqb_eq]%both_true. exists members.
  split; [|now split].
  apply (@NoDup_incl_NoDup _ _ members (NoDup_nodup (list_eq_dec Nat.eq_dec) members)); [lia|].
  intros q. apply nodup_In.
Qed.
