(** Propositions 7 and 8, and Theorem 9.

    An operation is fixed exactly if every equivalent reduced run has a lift of the same load. That
    is so exactly if no two such runs differ at one of its entries, for any one of them.

    [load_at run i]  the entries of operation [i]
    [side b run]     the pushes, or the pops *)
From Forksat Require Export Sequences.Profiles Sequences.Uniqueness.

Definition load_in l := match l with Pushed load | Popped load => load end.
Definition is_push l := match l with Pushed _ => true | Popped _ => false end.
Definition as_lifted l := match l with Pushed load => load | Popped load => rev load end.
Definition side (b : bool) run := if b then pushes run else pops run.
Definition load_at run i := nth i (map load_in run) [].

Lemma in_as_lifted l e : In e (as_lifted l) <-> In e (load_in l).
Proof. destruct l; simpl; now rewrite <- ?in_rev. Qed.

Lemma side_at front l back :
  side (is_push l) (front ++ l :: back) = side (is_push l) front
  ++ as_lifted l :: side (is_push l) back.
Proof. destruct l; apply flat_map_app. Qed.

Lemma load_at_split run i e : In e (load_at run i) ->
  exists front l back, run = front ++ l :: back /\ length front = i /\ In e (load_in l).
Proof.
  revert i. induction run as [|l run IH]; intros [|i]; try easy; [now exists [], l, run|].
  intros (front & other & back & -> & <- & He)%IH. now exists (l :: front), other, back.
Qed.

Lemma load_at_middle front l back : load_at (front ++ l :: back) (length front) = load_in l.
Proof. unfold load_at. rewrite map_app, <- (map_length load_in front). apply nth_middle. Qed.

Lemma sides_of p run b : realises p run ->
  NoDup (concat (side b run)) /\ nonempty (side b run) /\ forall e, In e (concat (side b run)) <->
  In e p.
Proof.
  intros (Hp & Hrun & _). destruct b; simpl.
  - destruct (sorting_pushes _ _ _ Hrun) as [-> Hfull]. now split; [apply perm_distinct|].
  - destruct (sorting_pops _ _ _ Hrun) as (Hall & _ & Hfull).
    split; [now apply pops_distinct in Hrun|].
    split; [easy|]. intros e. now rewrite Hall, app_nil_r.
Qed.

Lemma loads_of p run l : realises p run -> In l run -> load_in l <> [] /\ incl (load_in l) p.
Proof.
  intros (_ & Hfull & Hall)%(sides_of _ _ (is_push l)) (front & back & ->)%in_split.
  rewrite side_at in *. split.
  - apply Forall_elt in Hfull. now destruct l as [[|] | [|]].
  - intros e He%in_as_lifted. apply Hall, in_concat. exists (as_lifted l). auto using in_elt.
Qed.

(** * Supports are loads *)

Lemma lifted_next front :
  forall l back input working output, sorting (front ++ l :: back) input working ->
  let now := fold_left perform (moves front) (Build_contents input working output) in
  firstn (length (load_in l)) (if is_push l then on_input now else on_working now) = load_in l.
Proof.
  induction front as [|first front IH]; intros l back input working output Hrun%first_load.
  - destruct l; destruct Hrun as (? & -> & _); apply firstn_length_app.
  - destruct first; destruct Hrun as (? & -> & Hrun); simpl;
      rewrite firstn_length_app, skipn_length_app; now apply (IH l back).
Qed.

Lemma moves_at front l back : let w := moves (front ++ l :: back) in
  firstn (length front) w = moves front /\ nth_error w (length front) = hd_error (moves [l]).
Proof.
  cbv zeta. rewrite moves_app. rewrite <- (moves_length front).
  now rewrite firstn_length_app, nth_error_app2, Nat.sub_diag.
Qed.

Lemma split_at_index (run : list labelled) i : i < length run -> exists front l back, run = front
  ++ l :: back /\ length front = i.
Proof.
  intros Hi%nth_error_Some. destruct (nth_error run i) as [l|] eqn:Hl; [|easy].
  apply nth_error_split in Hl as (front & back & Hl). eauto.
Qed.

Lemma support_is_load p run i : realises p run -> i < length run ->
  support (moves run) i = map (place p) (load_at run i).
Proof.
  intros (Hp & Hrun & _ & Hsorts) (front & l & back & -> & <-)%split_at_index. unfold support.
  rewrite (from_the_identity _ _ _ _ _ Hp Hsorts), load_at_middle.
  destruct (moves_at front l back) as [-> ->].
  rewrite <- (lifted_next _ _ _ _ _ [] Hrun). fold (after (moves front) p).
  destruct (after (moves front) p), l; apply firstn_map.
Qed.

Lemma in_corresponding p run i j : realises p run -> i < length run ->
  In j (corresponding (moves run) i) <-> j <> i /\ exists e, In e (load_at run i)
  /\ In e (load_at run j).
Proof.
  intros Hrun Hi. unfold corresponding.
  rewrite filter_In, in_seq, andb_true_iff, negb_true_iff, Nat.eqb_neq, existsb_exists.
  setoid_rewrite existsb_exists. setoid_rewrite Nat.eqb_eq.
  rewrite (support_is_load p run i), moves_length by easy.
  assert (Hinside : forall k e, In e (load_at run k) -> k < length run /\ In e p).
  { intros k e (front & l & back & -> & <- & He)%load_at_split. rewrite app_length.
    split; [simpl; lia|].
    now apply (loads_of _ _ l Hrun (in_elt _ _ _)). }
  split.
  - intros ([_ Hj] & Hother & ? & (e & <- & He)%in_map_iff & ? & Hmeets & <-). split; [easy|].
    exists e.
    rewrite (support_is_load p) in Hmeets by easy. apply in_map_iff in Hmeets as (e' & Hsame & He').
    replace e with e' at 2; [easy|].
    apply (index_injective _ _ p); [eapply Hinside; eassumption.. | unfold place in Hsame; lia].
  - intros (Hother & e & He & He'). destruct (Hinside _ _ He') as [Hj _].
    rewrite (support_is_load p) by easy.
    split; [lia|]. split; [easy|]. exists (place p e).
    split; [|exists (place p e)]; auto using in_map.
Qed.

(** * Segments are loads *)

Lemma steps_of b run : count_occ bool_dec (profile (moves run)) b = length (concat (side b run)).
Proof.
  induction run as [|l run IH]; [now destruct b|].
  destruct l, b; simpl in *; rewrite count_occ_app, IH, ?app_length, ?rev_length;
    now rewrite count_occ_repeat_eq + rewrite count_occ_repeat_neq.
Qed.

Lemma same_step (b : bool) front back front' back' : front ++ b :: back = front' ++ b :: back' ->
  length front = length front' <-> count_occ bool_dec front b = count_occ bool_dec front' b.
Proof.
  intros (more & [[-> Hrest] | [-> Hrest]])%app_eq_app; rewrite app_length, count_occ_app;
    (destruct more; [simpl; lia|]); injection Hrest as <- _; rewrite count_occ_cons_eq by easy;
    simpl; lia.
Qed.

Lemma same_segment p front l back front' l' back' :
  realises p (front ++ l :: back) -> realises p (front' ++ l' :: back') ->
  segment (moves (front' ++ l' :: back')) (length front') = segment (moves (front ++ l :: back))
  (length front) <-> l' = l.
Proof.
  intros Hrun Hrun'. unfold segment.
  destruct (moves_at front l back) as [-> ->], (moves_at front' l' back') as [-> ->].
  enough (Hsame : moves [l'] = moves [l] ->
    length (profile (moves front')) = length (profile (moves front)) <-> l' = l).
  { split; [intros [= Hstart Hmove]; apply Hsame; simpl; congruence | intros ->; f_equal;
      now apply Hsame]. }
  intros Hmove. assert (is_push l' = is_push l /\ length (as_lifted l') = length (as_lifted l)
    /\ (as_lifted l' = as_lifted l -> l' = l)) as (Hkind & Hsize & Hinjective).
  { destruct l, l'; inversion Hmove; simpl; rewrite ?rev_length; repeat split; try congruence.
    intros Hrev%(f_equal (@rev _)). rewrite !rev_involutive in Hrev. congruence. }
  destruct (loads_of _ _ l Hrun (in_elt _ _ _)) as [Hfull _].
  assert (exists steps, profile (moves [l]) = is_push l :: steps) as [steps Hsteps]
    by (destruct l as [[|] | [|]]; simpl; now eauto).
  pose proof (same_profile _ _ _ Hrun' Hrun) as Hprofile.
  change (?a :: back) with ([a] ++ back) in Hprofile.
  change (?a :: back') with ([a] ++ back') in Hprofile. rewrite !moves_app, Hmove in Hprofile.
  unfold profile in Hprofile, Hsteps. rewrite !flat_map_app, Hsteps in Hprofile.
  rewrite (same_step _ _ _ _ _ Hprofile : length (profile _) = length (profile _) <->
    count_occ _ (profile _) _ = count_occ _ (profile _) _), !steps_of.
  assert (Hall :
    concat (side (is_push l') (front' ++ l' :: back')) = concat (side (is_push l) (front
    ++ l :: back))).
  { rewrite Hkind. destruct Hrun as (_ & Hrun & _), Hrun' as (_ & Hrun' & _), (is_push l); simpl.
    - now destruct (same_input _ _ _ Hrun Hrun') as [-> ->].
    - now destruct (same_output _ _ _ Hrun Hrun') as [-> _]. }
  destruct (sides_of _ _ (is_push l) Hrun) as [Hdistinct _].
  rewrite !side_at, !concat_app, ?Hkind in *. simpl in Hall, Hdistinct. split.
  - intros Hbefore. now apply app_same_length in Hall as [_ [Hloads%Hinjective _]%app_same_length].
  - intros ->. assert (He : In (hd 0 (load_in l)) (as_lifted l)) by now apply in_as_lifted, hd_in.
    pose proof (f_equal (index (hd 0 (load_in l))) Hall) as Hindex.
    rewrite !(index_back _ (concat _)), !index_front in Hindex; rewrite ?Hall; auto using in_or_app.
    lia.
Qed.

Lemma fixed_is_shared p front l back : realises p (front ++ l :: back) ->
  fixed (moves (front ++ l :: back)) (length front) <-> forall run', realises p run' -> In l run'.
Proof.
  intros Hrun. split.
  - intros Hfixed run' Hrun'. pose proof Hrun as (Hp & _ & _ & Hsorts).
    pose proof Hrun' as (_ & _ & Hreduced & Hsorts').
    pose proof (sorting_run_is_sequence _ _ _ _ Hsorts') as Hsequence.
    destruct (Hfixed (moves run')) as [j Hj]; [easy | now apply (equivalent_sorts None None p)|].
    destruct (split_at_index run' j) as (front' & l' & back' & -> & <-).
    + injection Hj as _ Hj. rewrite (proj2 (moves_at _ _ _)) in Hj. rewrite <- moves_length.
      apply nth_error_Some. now rewrite Hj.
    + apply (same_segment p) in Hj as ->; auto using in_elt.
  - intros Hshared other Hother (run' & -> & Hrun')%(equivalent_is_realised p); try easy.
    destruct (in_split _ _ (Hshared _ Hrun')) as (front' & back' & ->). exists (length front').
    now apply (same_segment p).
Qed.

Lemma shared_is_no_difference p run run' l e : realises p run -> realises p run' -> In l run ->
  In e (load_in l) ->
  In l run' <-> forall v, In v p -> ~ differ (pushes run) (pushes run') e v.
Proof.
  intros Hrealises (_ & Hrun' & Hreduced' & _) Hl He.
  pose proof Hrealises as (Hp & Hrun & Hreduced & _).
  pose proof (proj2 (loads_of _ _ _ Hrealises Hl) e He) as Hin.
  destruct l as [load | load]; [now apply shared_push|].
  destruct (same_output _ _ _ Hrun Hrun') as [Hsame Hentries]. rewrite <- in_pops in *.
  rewrite (shared_load (pops run) _ _ e); eauto using pops_distinct; [|now rewrite <- in_rev].
  setoid_rewrite Hentries.
  split; intros Hnone v Hv Hdiffer; apply (Hnone v Hv); now apply (differ_alike p).
Qed.

(** * Where runs differ, the corresponding operations are a subword *)

Lemma convex_is_subword test n : forall start,
  (forall a b c, a < b < c -> In a (filter test (seq start n)) ->
  In c (filter test (seq start n)) -> test b = true) ->
  is_subword (filter test (seq start n)).
Proof.
  induction n as [|n IH]; intros start Hconvex; [easy|]. simpl in *.
  destruct (test start); [|now apply IH].
  assert (Hrest : is_subword (filter test (seq (S start) n))) by (apply IH; eauto using in_cons).
  unfold is_subword in *. simpl. f_equal. rewrite Hrest at 1. destruct n as [|n]; [easy|].
  simpl in *.
  destruct (test (S start)) eqn:Hnext; [easy|].
  destruct (filter test _) as [|c rest] eqn:Hlater; [easy|].
  assert (In c (filter test (seq (S (S start)) n))) as [Hc%in_seq _]%filter_In
    by (rewrite Hlater; apply in_eq).
  rewrite (Hconvex start (S start) c) in Hnext; simpl; auto; easy || lia.
Qed.

Lemma lifted_twice p run e i j k : realises p run ->
  In e (load_at run i) -> In e (load_at run j) -> In e (load_at run k) -> i = j \/ j = k \/ i = k.
Proof.
  intros Hrun. set (kind n := is_push (nth n run (Pushed []))).
  assert (Honce : forall i j, In e (load_at run i) -> In e (load_at run j) -> i < j ->
    kind i <> kind j).
  { clear i j k. intros i j (front & l & back & Hsplit & <- & He)%load_at_split Hj Hless.
    unfold kind. subst run.
    rewrite nth_middle. unfold load_at in Hj. change [] with (load_in (Pushed [])) in Hj.
    rewrite map_nth in Hj.
    rewrite app_nth2 in * by lia. destruct (j - length front) as [|d] eqn:Hd; [lia|]. simpl in *.
    destruct (nth_in_or_default d back (Pushed [])) as [(middle & rest & Hback)%in_split | Hnone];
      [|now rewrite Hnone in Hj].
    set (l' := nth d back _) in *. clearbody l'. subst back. intros Hkind.
    destruct (sides_of _ _ (is_push l) Hrun) as [Hdistinct _].
    rewrite side_at, Hkind, side_at, concat_app in Hdistinct.
    apply NoDup_right in Hdistinct. apply (NoDup_apart e _ _ Hdistinct); [now apply in_as_lifted|].
    apply in_concat. exists (as_lifted l'). split; [apply in_elt | now apply in_as_lifted]. }
  intros Hi Hj Hk.
  assert (Hsame : forall a b, In e (load_at run a) -> In e (load_at run b) -> kind a = kind b ->
    a = b).
  { intros a b Ha Hb Hkind. apply Nat.le_antisymm; apply Nat.nlt_ge; intros Hless%Honce; auto. }
  pose proof (Hsame i j). pose proof (Hsame j k). pose proof (Hsame i k).
  destruct (kind i), (kind j), (kind k); tauto.
Qed.

Lemma numbered_load L e : In e (concat L) -> load_number L e < length L
  /\ In e (nth (load_number L e) L []).
Proof.
  induction L as [|load L IH]; [easy|]. simpl. rewrite in_app_iff.
  destruct (in_dec _ e load); intuition lia.
Qed.

Lemma number_of_load L : forall a e, NoDup (concat L) -> In e (nth a L []) ->
  In e (concat L) /\ load_number L e = a.
Proof.
  induction L as [|load L IH]; intros [|a] e; try easy;
    intros (_ & Hrest & Hapart)%NoDup_app_parts He; simpl in *.
  - split; [auto using in_or_app | now destruct (in_dec _ e load)].
  - apply IH in He as [He <-]; [|easy]. split; [auto using in_or_app|].
    destruct (in_dec _ e load); [now destruct (Hapart e) | easy].
Qed.

Lemma numbers_follow_order L a b : load_number L a < load_number L b ->
  index a (concat L) < index b (concat L).
Proof.
  assert (Hpast : forall load rest v, ~ In v load ->
    index v (load ++ rest) = length load + index v rest).
  { induction load as [|u load IH]; intros rest v Hv; simpl in *; [easy|].
    destruct (Nat.eqb_spec u v); rewrite ?IH; tauto. }
  induction L as [|load L IH]; [easy|]. simpl.
  destruct (in_dec _ a load) as [Ha|], (in_dec _ b load); try easy; intros Hless.
  - rewrite (index_front a), Hpast by easy. apply index_lt in Ha. lia.
  - rewrite !Hpast by easy. lia.
Qed.

Section Pile.
  (** One pile is cut into the loads [L] and [M], which are those of the operations [own a] and
      [other b]. *)
  Variables (p : list nat) (run : list labelled) (L M : list (list nat)) (own other : nat -> nat).
  Hypotheses (Hrun : realises p run) (Hsame : concat L = concat M) (Hdistinct : NoDup (concat L)).
  Hypothesis own_loads : forall a, a < length L -> load_at run (own a) = nth a L []
    /\ own a < length run.
  Hypothesis other_loads : forall b, b < length M -> load_at run (other b) = nth b M []
    /\ other b < length run.
  Hypothesis apart : forall a b, a < length L -> b < length M -> own a <> other b.
  Hypothesis in_a_row : forall b b' j, b < length M -> b' < length M -> other b < j < other b' ->
    exists c, j = other c /\ (b < c < b' \/ b' < c < b).

  Lemma two_lifts e j : In e (concat L) -> In e (load_at run j) -> j = own (load_number L e)
    \/ j = other (load_number M e).
  Proof.
    intros He Hj. destruct (numbered_load L e He) as [Ha Hown]. rewrite Hsame in He.
    destruct (numbered_load M e He) as [Hb Hother].
    rewrite <- (proj1 (own_loads _ Ha)) in Hown. rewrite <- (proj1 (other_loads _ Hb)) in Hother.
    pose proof (lifted_twice _ _ _ _ _ _ Hrun Hj Hown Hother). pose proof (apart _ _ Ha Hb). tauto.
  Qed.

  Lemma pile_is_subword a : a < length L -> is_subword (corresponding (moves run) (own a)).
  Proof.
    intros Ha. destruct (own_loads a Ha) as [Hload Hinside].
    pose proof (fun j => in_corresponding p run _ j Hrun Hinside) as Hin.
    rewrite Hload in Hin. apply convex_is_subword.
    intros j1 j j2 Hbetween (Hj1 & e1 & He1 & Hlift1)%Hin (Hj2 & e2 & He2 & Hlift2)%Hin.
    apply number_of_load in He1 as [He1 Ha1], He2 as [He2 Ha2]; try easy.
    apply two_lifts in Hlift1 as [-> | ->], Hlift2 as [-> | ->]; try congruence.
    rewrite Hsame in He1, He2. apply numbered_load in He1 as [Hb1 _], He2 as [Hb2 _].
    destruct (in_a_row _ _ _ Hb1 Hb2 Hbetween) as (c & -> & Hc). assert (Hc' : c < length M) by lia.
    destruct (other_loads c Hc') as [Hother (front & l & back & Hsplit & Hindex)%split_at_index].
    assert (He : In (hd 0 (load_at run (other c))) (load_at run (other c))).
    { apply hd_in. rewrite Hsplit, <- Hindex, load_at_middle.
      apply (loads_of p run); [easy | rewrite Hsplit; apply in_elt]. }
    set (e := hd 0 _) in He.
    enough (Hmeets : In (other c) (corresponding (moves run) (own a))) by now apply filter_In
      in Hmeets.
    apply Hin. split; [now apply not_eq_sym, apart|]. exists e. split; [|easy].
    rewrite Hother in He. apply number_of_load in He as [He Hnumber]; [|now rewrite <- Hsame].
    rewrite <- Hsame in He. replace a with (load_number L e); [now apply numbered_load|].
    assert (Horder : forall u v, load_number M u < load_number M v ->
      load_number L u <= load_number L v).
    { intros u v Huv%numbers_follow_order. apply Nat.nlt_ge. intros Hvu%numbers_follow_order.
      rewrite Hsame in Hvu. lia. }
    pose proof (Horder e1 e). pose proof (Horder e e1). pose proof (Horder e2 e).
    pose proof (Horder e e2). lia.
  Qed.
End Pile.

Lemma load_at_row (label : list nat -> labelled) front U back a :
  (forall load, load_in (label load) = load) -> a < length U ->
  let run := front ++ map label U ++ back in load_at run (length front + a) = nth a U []
  /\ length front + a < length run.
Proof.
  intros Hlabel Ha. unfold load_at. simpl.
  rewrite !map_app, map_map, (map_ext _ _ Hlabel), map_id, !app_length, map_length.
  split; [|lia]. now rewrite <- (map_length load_in front), app_nth2_plus, app_nth1.
Qed.

Lemma rise_is_subword p run U e i : realises p run -> holds_rise U run -> In e (concat U) ->
  In e (load_at run i) ->
  is_subword (corresponding (moves run) i).
Proof.
  intros Hrun (front & inner & V & back & Hsplit & _ & _ & Hsame & _ & Hsorted) He%in_concat_rev Hi.
  set (push a := length front + (length U - S a)).
  set (pop b := length (front ++ map Pushed U ++ inner) + b).
  assert (Hpush : forall a, a < length (rev U) -> load_at run (push a) = nth a (rev U) []
    /\ push a < length run).
  { intros a Ha. rewrite rev_length in Ha. rewrite Hsplit, rev_nth by easy.
    apply load_at_row; [easy | lia]. }
  assert (Hpop : forall b, b < length V -> load_at run (pop b) = nth b V [] /\ pop b < length run).
  { intros b Hb. rewrite Hsplit, (app_assoc _ inner), (app_assoc front). now apply load_at_row. }
  assert (Hapart : forall a b, a < length (rev U) -> push a <> pop b).
  { intros a b. unfold push, pop. rewrite rev_length, !app_length, map_length. lia. }
  assert (Hdistinct : NoDup (concat V)) by (rewrite <- concat_rev; now apply ascending_distinct).
  destruct (two_lifts p run (rev U) V push pop Hrun (eq_sym Hsame) Hpush Hpop) with
    (e := e) (j := i) as [-> | ->]; auto.
  - apply (pile_is_subword p run (rev U) V push pop); auto;
      [congruence | | now apply numbered_load].
    intros b b' j _ _ Hj. exists (j - pop 0). unfold pop in *. lia.
  - apply (pile_is_subword p run V (rev U) pop push); auto using not_eq_sym;
      [|apply numbered_load; congruence].
    rewrite rev_length. intros b b' j Hb Hb' Hj. exists (push 0 - j). unfold push in *. lia.
Qed.

(** * The results *)

Theorem fixed_operations : statement_9.
Proof.
  intros ? i (p & run & -> & Hrun)%reduced_is_realised Hi. rewrite moves_length in Hi.
  pose proof (fun j => in_corresponding p run i j Hrun Hi) as Hcorresponds.
  apply split_at_index in Hi as (front & l & back & Hsplit & <-).
  assert (Hl : In l run) by (rewrite Hsplit; apply in_elt).
  assert (Hload : load_at run (length front) = load_in l) by (rewrite Hsplit; apply load_at_middle).
  assert (Hfixed : fixed (moves run) (length front) <-> forall run', realises p run' -> In l run')
    by (subst run; now apply fixed_is_shared).
  rewrite Hfixed. split.
  - intros Hscattered run' Hrun'. destruct (loads_of _ _ _ Hrun Hl) as [He%(hd_in 0) Hinside].
    apply (shared_is_no_difference p run _ _ _ Hrun Hrun' Hl He). intros v Hv Hdiffer.
    pose proof Hrun as (Hp & Hsorting & Hreduced & _).
    destruct Hrun' as (_ & Hsorting' & Hreduced' & _).
    apply (difference_is_a_rise p) in Hdiffer as (U & _ & HU & _ & _ & Hin & _); auto.
    apply Hscattered, (rise_is_subword p run U _ _ Hrun HU Hin). now rewrite Hload.
  - intros Hshared j (_ & e & He &
      (front' & l' & back' & Hsplit' & <- & He')%load_at_split)%Hcorresponds.
    rewrite Hload in He. rewrite Hsplit'. apply (fixed_is_shared p); [now rewrite <- Hsplit'|].
    intros run' Hrun'.
    apply (shared_is_no_difference p run _ _ e), (shared_is_no_difference p run run' l); auto.
    rewrite Hsplit'. apply in_elt.
Qed.

Theorem scattered_push_is_fixed : statement_7.
Proof. intros w i k Hw Hpush. apply fixed_operations, nth_error_Some; [easy | congruence]. Qed.

Theorem fixed_push_fixes_pops : statement_8.
Proof.
  intros w i k j Hw Hpush Hfixed.
  apply (fixed_operations w i); [easy | apply nth_error_Some; congruence | easy].
Qed.
