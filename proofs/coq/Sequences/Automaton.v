(** Theorem 12. With finite forks there are finitely many shapes of fault, so an automaton can watch
    for all of them. It accepts the canonical sequences.

    A [threat] is what is left of a shape: some moves, and then, for a rise-fall, any non-empty
    balanced word followed by its fall. The state lists the threats that have begun. While the
    balanced word is read, the fall waits on the lowest plate of that word's push. *)
From Forksat Require Export Sequences.Existence Sequences.Uniqueness Sequences.Producing.

Definition threat := (list move * option (list move))%type.

Definition threat_eq_dec (a b : threat) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Definition word_eq_dec (a b : list move) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Definition same_move m m' := match m, m' with Push j, Push k | Pop j, Pop k => j =? k | _, _ =>
  false end.

(** The word comes down from the height [h] to 0, and goes on with [fall]. *)
Definition returns h fall w := exists inner rest, w = inner ++ fall ++ rest /\ goes h inner 0.

Definition strikes w '((first, later) : threat) := exists rest, w = first ++ rest
  /\ match later with None => True | Some fall => exists k more, rest = Push k :: more
  /\ returns k fall more end.

Definition advanced m (threats : list threat) : list threat :=
  flat_map (fun '(first, later) => match first with m' :: rest => if same_move m m'
  then [(rest, later)] else [] | [] => [] end) threats.

Definition waiting_falls (threats : list threat) :=
  flat_map (fun threat => match threat with ([], Some fall) => [fall] | _ => [] end) threats.

Definition released (falls : list (list move)) : list threat :=
  flat_map (fun fall => [(fall, None); ([], Some fall)]) falls.

Lemma in_advanced m threats first later : In (first, later) (advanced m threats) <->
  In (m :: first, later) threats.
Proof.
  assert (Hsame : forall m', same_move m m' = true <-> m = m').
  { destruct m, m'; simpl; rewrite ?Nat.eqb_eq; intuition congruence. }
  unfold advanced. rewrite in_flat_map. split.
  - intros ([[|m' rest] other] & Hin & Hnext); [easy|]. destruct (same_move m m') eqn:Hm; [|easy].
    apply Hsame in Hm as ->. now destruct Hnext as [[= <- <-] |].
  - intros Hin. exists (m :: first, later). rewrite (proj2 (Hsame m)); auto using in_eq.
Qed.

Lemma in_waiting_falls threats fall : In fall (waiting_falls threats) <->
  In ([], Some fall) threats.
Proof.
  unfold waiting_falls. rewrite in_flat_map.
  split; [intros ([[|] [|]] & Hin & Hfall); try easy; now destruct Hfall as [<- |]|].
  intros Hin. exists ([], Some fall). auto using in_eq.
Qed.

Section Capacities.
  Variables s t : nat.
  Notation faulty := (faulty (Some s) (Some t)).
  Notation fitting := (legal (Some s) (Some t)).

  Definition shapes : list threat :=
    map (fun '(a, b) => ([Push a; Pop b], None)) (filter (fun '(a, b) =>
    2 <? a + b) (list_prod (seq 1 s) (seq 1 t)))
    ++ map (fun '(up, down) => (map Push up, Some (map Pop (rev down))))
    (flat_map (spares (Some s) (Some t)) (seq 0 (S (2 * s)))).

  Definition unless_struck (threats : list threat) (top : list (list (list move))) :=
    if in_dec threat_eq_dec ([], None) threats then None
    else Some (nodup threat_eq_dec threats, top).

  Definition watch fresh now m top :=
    let threats := fresh ++ now in
    match m with
    | Push k => if (1 <=? k) && (k <=? s)
        then unless_struck (advanced m threats) (repeat [] (k - 1)
        ++ nodup word_eq_dec (waiting_falls threats) :: top) else None
    | Pop k => if (1 <=? k) && (k <=? length top)
        then unless_struck (advanced m threats ++ released (nth (k - 1) top [])) (skipn k top)
        else None
    end.

  Definition watcher := {| initial := []; reach := t; transition := watch shapes |}.

  (** * What it accepts *)

  Definition struck threats w := exists threat, In threat threats /\ strikes w threat.
  Definition stacked_threat stack w := exists i fall, In fall (nth i stack [])
    /\ returns (S i) fall w.

  Lemma struck_app a b w : struck (a ++ b) w <-> struck a w \/ struck b w.
  Proof. unfold struck. setoid_rewrite in_app_iff. firstorder. Qed.

  Lemma returns_step h fall m w : returns (S h) fall (m :: w) <->
    match m with Push k => returns (S h + k) fall w | Pop k =>
    k <= S h /\ returns (S h - k) fall w end.
  Proof.
    split.
    - intros ([|? inner] & rest & Hsame & Hgoes); [easy|]. injection Hsame as <- ->.
      destruct m; [|split; [apply Hgoes|]]; exists inner, rest; now split; [|apply Hgoes].
    - destruct m as [k | k];
        [intros (inner & rest & -> & Hgoes); now exists (Push k :: inner), rest|].
      intros (Hk & inner & rest & -> & Hgoes). now exists (Pop k :: inner), rest.
  Qed.

  Lemma strikes_around w first fall : Forall fitting w ->
    strikes w (first, Some fall) <-> exists inner rest, w = first ++ inner ++ fall ++ rest
    /\ goes 0 inner 0 /\ inner <> [].
  Proof.
    intros Hlegal.
    split; [intros (? & -> & k & ? & -> & inner & rest & -> & Hgoes);
      now exists (Push k :: inner), rest|].
    intros ([|[k | k] inner] & rest & -> & Hgoes & Hfull); [easy | |].
    - eexists. split; [reflexivity|]. do 2 eexists. split; [reflexivity | now exists inner, rest].
    - apply Forall_elt in Hlegal. simpl in *. lia.
  Qed.

  Lemma struck_released falls w : Forall fitting w -> struck (released falls) w <->
    exists fall, In fall falls /\ returns 0 fall w.
  Proof.
    intros Hlegal. unfold struck, released. setoid_rewrite in_flat_map. split.
    - intros (? & (fall & Hin & [<- | [<- | []]]) & Hstrikes); exists fall; (split; [easy|]).
      + destruct Hstrikes as (rest & -> & _). now exists [], rest.
      + apply strikes_around in Hstrikes as (inner & rest & -> & Hgoes & _);
          [now exists inner, rest | easy].
    - intros (fall & Hin & [|m inner] & rest & Hsame & Hgoes);
        [exists (fall, None) | exists ([], Some fall)];
        (split; [exists fall; simpl; auto|]);
        [now exists rest | apply strikes_around; [easy | now exists (m :: inner), rest]].
  Qed.

  Lemma spares_are_small up down : spare (Some s) (Some t) up down -> total up <= 2 * s.
  Proof.
    intros Hspare. pose proof (spare_is_rise_fall _ _ _ _ Hspare) as (_ & Hfit & _).
    assert (Hshort : length up <= 2) by (destruct Hspare; auto using halves_length).
    destruct Hfit as [|a ? Ha%Nat.leb_le [|b [|] Hb%Nat.leb_le _]]; simpl in *; lia.
  Qed.

  Lemma shapes_are_faults w : Forall fitting w -> struck shapes w <-> faulty w.
  Proof.
    intros Hlegal. unfold shapes. rewrite faulty_cases, struck_app.
    apply Morphisms_Prop.or_iff_morphism; split.
    - intros (? & ([a b] & <- &
        [[Ha%in_seq Hb%in_seq]%in_prod_iff Hwide%Nat.ltb_lt]%filter_In)%in_map_iff & rest & -> & _).
      exists a, b, rest. simpl. rewrite !Nat.leb_le. split; [easy | lia].
    - intros (a & b & rest & -> & [Ha Hs%Nat.leb_le] & [Hb Ht%Nat.leb_le] & Hwide).
      exists ([Push a; Pop b], None).
      split; [|now exists rest]. apply in_map_iff. exists (a, b).
      rewrite filter_In, in_prod_iff, !in_seq, Nat.ltb_lt. split; [easy | lia].
    - intros (? & ([up down] & <- & (m & _ & [Hspare _]%in_spares)%in_flat_map)%in_map_iff &
        (inner & rest & -> & Hinner)%strikes_around); [|easy].
      exists up, inner, down, rest. now rewrite around_app.
    - intros (up & inner & down & rest & Hsame & Hspare & Hinner). rewrite around_app in Hsame.
      exists (map Push up, Some (map Pop (rev down))). split; [|apply strikes_around; eauto].
      apply in_map_iff. exists (up, down). split; [easy|]. apply in_flat_map. exists (total up).
      rewrite in_spares, in_seq. apply spares_are_small in Hspare as Hsmall. split; [lia | easy].
  Qed.

  Lemma struck_step threats m w : ~ In ([], None) threats -> struck threats (m :: w) <->
    struck (advanced m threats) w \/ exists k fall, m = Push k /\ In fall (waiting_falls threats)
    /\ returns k fall w.
  Proof.
    intros Hnone. setoid_rewrite in_waiting_falls. split.
    - intros ([[|m' first] later] & Hin & rest & Hsame & Hlater); [right | left].
      + destruct later as [fall|]; [|easy]. destruct Hlater as (k & more & -> & Hreturns).
        injection Hsame as -> ->. eauto.
      + injection Hsame as <- ->. exists (first, later).
        split; [now apply in_advanced | now exists rest].
    - intros [([first later] & Hin%in_advanced & rest & -> & Hlater)
        | (k & fall & -> & Hin & Hreturns)];
        eexists; (split; [exact Hin|]); [now exists rest | exists (Push k :: w); eauto].
  Qed.

  Lemma stacked_push k falls stack w :
    stacked_threat (repeat [] k ++ falls :: stack) w <->
    (exists fall, In fall falls /\ returns (S k) fall w) \/ stacked_threat stack (Push (S k) :: w).
  Proof.
    unfold stacked_threat. setoid_rewrite returns_step. split.
    - intros (i & fall & Hin & Hreturns). destruct (lt_dec i k) as [Hless|].
      { now rewrite app_nth1, nth_repeat in Hin by now rewrite repeat_length. }
      rewrite app_nth2, repeat_length in Hin by (rewrite repeat_length; lia).
      destruct (i - k) as [|j] eqn:Hj; [left; exists fall | right; exists j, fall];
        (split; [easy|]);
        [now replace k with i by lia | now replace (S j + S k) with (S i) by lia].
    - intros [(fall & Hin & Hreturns) | (j & fall & Hin & Hreturns)];
        [exists (k + 0), fall | exists (k + S j), fall];
        rewrite <- (repeat_length (@nil (list move)) k) at 1; rewrite app_nth2_plus;
        (split; [easy|]);
        [now rewrite Nat.add_0_r | now replace (S (k + S j)) with (S j + S k) by lia].
  Qed.

  Lemma nth_skipn {A} (l : list (list A)) k i : nth i (skipn k l) [] = nth (k + i) l [].
  Proof. revert l. induction k as [|k IH]; intros [|a l]; simpl; auto. now destruct i. Qed.

  Lemma stacked_pop k stack w : stacked_threat stack (Pop (S k) :: w) <->
    (exists fall, In fall (nth k stack []) /\ returns 0 fall w)
    \/ stacked_threat (skipn (S k) stack) w.
  Proof.
    unfold stacked_threat. setoid_rewrite returns_step. setoid_rewrite nth_skipn. split.
    - intros (i & fall & Hin & Hk & Hreturns).
      destruct (S i - S k) as [|j] eqn:Hj; [left; exists fall | right; exists j, fall];
        [now replace k with i by lia | now replace (S k + j) with i by lia].
    - intros [(fall & Hin & Hreturns) | (j & fall & Hin & Hreturns)];
        [exists k, fall | exists (S k + j), fall];
        (split; [easy|]); (split; [lia|]);
        [now rewrite Nat.sub_diag | now replace (S (S k + j) - S k) with (S j) by lia].
  Qed.

  Definition safe now stack w := Forall fitting w /\ goes (length stack) w 0
    /\ canonical (Some s) (Some t) w
    /\ ~ struck now w /\ ~ stacked_threat stack w.

  Lemma shapes_have_not_struck : ~ In ([], None) shapes.
  Proof. now intros [([] & [=] & _)%in_map_iff | ([] & [=] & _)%in_map_iff]%in_app_or. Qed.

  Lemma safe_unfold now stack m w : safe now stack (m :: w) <->
    fitting m /\ Forall fitting w /\ goes (length stack) (m :: w) 0 /\ canonical (Some s) (Some t) w
    /\ ~ struck (shapes ++ now) (m :: w) /\ ~ stacked_threat stack (m :: w).
  Proof.
    pose proof (shapes_are_faults (m :: w)) as Hfaults. unfold safe. cbn [canonical].
    rewrite struck_app, Forall_cons_iff in *. tauto.
  Qed.

  Lemma safe_push now stack k w : ~ In ([], None) (shapes ++ now) ->
    safe now stack (Push (S k) :: w) <->
    S k <= s /\ safe (advanced (Push (S k)) (shapes ++ now)) (repeat [] k
    ++ nodup word_eq_dec (waiting_falls (shapes ++ now)) :: stack) w.
  Proof.
    intros Hnone. rewrite safe_unfold, struck_step by easy. unfold safe.
    rewrite stacked_push, app_length, repeat_length.
    setoid_rewrite nodup_In. cbn [goes length legal].
    replace (k + S (length stack)) with (length stack + S k) by lia.
    unfold lifts. rewrite Nat.leb_le. set (falls := waiting_falls _).
    assert ((exists j fall, Push (S k) = Push j /\ In fall falls /\ returns j fall w) <->
      exists fall, In fall falls /\ returns (S k) fall w) as ->.
    { split; [intros (j & fall & [= <-] & ?) | intros (fall & ?)]; eauto. }
    assert (1 <= S k) by lia. tauto.
  Qed.

  Lemma safe_pop now stack k w : ~ In ([], None) (shapes ++ now) ->
    safe now stack (Pop (S k) :: w) <->
    (S k <= t /\ S k <= length stack) /\ safe (advanced (Pop (S k)) (shapes ++ now)
    ++ released (nth k stack [])) (skipn (S k) stack) w.
  Proof.
    intros Hnone. rewrite safe_unfold, struck_step by easy. unfold safe.
    rewrite stacked_pop, struck_app, skipn_length.
    cbn [goes legal]. unfold lifts. rewrite Nat.leb_le.
    pose proof (struck_released (nth k stack []) w).
    assert (~ exists j fall, Pop (S k) = Push j /\ In fall (waiting_falls (shapes ++ now))
      /\ returns j fall w) by now intros (? & ? & [=] & _).
    assert (1 <= S k) by lia. tauto.
  Qed.

  Lemma watcher_is_right w : forall now stack, ~ In ([], None) now ->
    accepts_from watcher now stack w <-> safe now stack w.
  Proof.
    induction w as [|m w IH]; intros now stack Hnow.
    { unfold safe. simpl. rewrite length_zero_iff_nil. split; [intros -> | easy].
      repeat split; [easy | | now intros ([|] & ? & [] & _)].
      intros ([[|] [|]] & Hin & ? & [= <-] & Hlater);
        [now destruct Hlater as (? & ? & [=] & _) | easy]. }
    assert (Hnone : ~ In ([], None) (shapes ++ now))
      by now intros [Hin%shapes_have_not_struck | Hin]%in_app_or.
    assert (Hnext : forall threats top, match unless_struck threats top with
      | Some (next, top') => accepts_from watcher next (top' ++ skipn t stack) w | None =>
        False end <-> safe threats (top ++ skipn t stack) w).
    { intros threats top. unfold unless_struck. destruct (in_dec _ _ threats) as [Hin | Hout].
      - split; [easy|]. intros (_ & _ & _ & [] & _). exists ([], None).
        split; [easy | now exists w].
      - rewrite IH by now rewrite nodup_In. unfold safe, struck. now setoid_rewrite nodup_In. }
    simpl in now, stack.
    destruct m as [[|k] | [|k]]; try (rewrite safe_unfold; simpl; lia);
      cbn [accepts_from transition reach watcher watch];
      change (1 <=? S k) with true; rewrite andb_true_l, Nat.sub_succ, Nat.sub_0_r.
    - rewrite safe_push by easy. destruct (Nat.leb_spec (S k) s); [|lia].
      rewrite Hnext, <- app_assoc, <- app_comm_cons, firstn_skipn. tauto.
    - rewrite safe_pop by easy. cbn [plate watcher]. pose proof (firstn_length t stack) as Hlength.
      destruct (Nat.leb_spec (S k) (length (firstn t stack))); [|lia]. rewrite Hnext.
      cbn [plate watcher].
      replace (skipn (S k) (firstn t stack) ++ skipn t stack) with (skipn (S k) stack).
      + replace (nth k (firstn t stack) []) with (nth k stack []); [intuition lia|].
        rewrite <- (firstn_skipn t stack) at 1. now apply app_nth1.
      + rewrite <- (firstn_skipn t stack), skipn_app at 1. now replace (S k - _) with 0 by lia.
  Qed.

  Lemma watcher_accepts w : accepts watcher w <-> operation_sequence (Some s) (Some t) w
    /\ canonical (Some s) (Some t) w.
  Proof.
    unfold accepts, operation_sequence. rewrite watcher_is_right by easy. unfold safe.
    split; [tauto|].
    repeat split; try easy; [now intros (? & [] & _) | now intros ([|] & ? & [] & _)].
  Qed.

  (** * It is finite: it holds only short lists of the shapes' moves *)

  Definition all_moves := flat_map (fun '((first, later) : threat) => first ++ match later with
    Some fall => fall | None => [] end) shapes.
  Definition parts := words all_moves (length all_moves).
  Definition all_threats : list threat := list_prod parts (None :: map Some parts).

  Lemma in_all_threats first later :
    In (first, later) all_threats <-> In first parts /\ forall fall, later = Some fall ->
    In fall parts.
  Proof.
    unfold all_threats. rewrite (in_prod_iff parts). apply and_iff_compat_l. split.
    - now intros [<- | (? & <- & Hin)%in_map_iff] fall [= <-].
    - destruct later; simpl; auto using in_map.
  Qed.

  Lemma shapes_are_threats : incl shapes all_threats.
  Proof.
    intros [first later] (front & back & Hsplit)%in_split. apply in_all_threats.
    unfold parts, all_moves.
    setoid_rewrite in_words_iff. rewrite Hsplit, flat_map_app. simpl. rewrite !app_length.
    split; [|intros fall ->]; (split; [auto with datatypes | lia]).
  Qed.

  Theorem watcher_is_finite : is_finite watcher.
  Proof.
    exists (words all_threats (length all_threats)), (words parts (length parts)).
    split; [now destruct (length all_threats); left|].
    assert (Hset : forall A dec (l all : list A), incl l all ->
      In (nodup dec l) (words all (length all))).
    { intros A dec l all Hl. assert (incl (nodup dec l) all) by now intros a Ha%nodup_In; auto.
      apply in_words; auto using NoDup_incl_length, NoDup_nodup. }
    assert (Hempty : forall A (all : list A) n, In [] (words all n)) by (destruct n; now left).
    cbn [control plate watcher]. intros now m top next top' [Hnow _]%in_words_iff Htop.
    pose proof (incl_app shapes_are_threats Hnow) as Hall.
    assert (Hadvanced : incl (advanced m (shapes ++ now)) all_threats).
    { intros [first later] [[[_ Hfirst]%incl_cons_inv Hlength]%in_words_iff
        Hlater]%in_advanced%Hall%in_all_threats.
      apply in_all_threats. split; [apply in_words; auto with arith | easy]. }
    cbn [transition watcher]. unfold watch, unless_struck.
    destruct m as [k | k]; (destruct (_ && _); [|easy]); (destruct (in_dec _ _ _); [easy|]);
      intros [= <- <-]; split.
    - now apply Hset.
    - apply incl_app, incl_cons; [intros ? ->%repeat_spec; apply Hempty | | easy].
      apply Hset. intros fall [_ Hfall]%in_waiting_falls%Hall%in_all_threats. auto.
    - apply Hset, incl_app; [easy|]. intros ? (fall & Hfall & Hkind)%in_flat_map.
      destruct (nth_in_or_default (k - 1) top []) as [[Hplate _]%Htop%in_words_iff | Hnone];
        [|now rewrite Hnone in Hfall].
      destruct Hkind as [<- | [<- | []]]; apply in_all_threats; split; auto;
        [easy | apply Hempty | intros ? [= <-]; auto].
    - intros falls Hfalls. apply Htop. rewrite <- (firstn_skipn k top). auto using in_or_app.
  Qed.
End Capacities.

Theorem automaton_exists : statement_12.
Proof.
  intros s t Hs Ht. exists (watcher s t). split; [apply watcher_is_finite|]. split.
  { intros w [Hsequence Hw]%watcher_accepts. split; [easy|].
    now apply (canonical_is_reduced _ _ _ (proj1 Hsequence)). }
  intros w (Hp & _ & Hw)%sorted_by_sorts. pose proof (run_sorts_sorts _ _ _ _ _ _ Hw) as Hsortable.
  apply sortable_has_canonical_run in Hsortable as (chosen & Hsorts & Hchosen);
    [|intros [=]; lia..].
  pose proof (sorting_run_is_sequence _ _ _ _ Hsorts) as Hsequence. exists chosen. split.
  - split; [now apply watcher_accepts | now apply (equivalent_sorts _ _ _ _ _ Hp Hw)].
  - intros other
      [[Hother Hcanonical]%watcher_accepts Hsorts'%(equivalent_sorts _ _ _ _ _ Hp Hw Hother)].
    now apply (canonical_is_unique _ _ _ _ _ Hp Hsorts).
Qed.
