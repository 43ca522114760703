(** Proposition 2. Entries that increase down the working stack must leave in one pop. Conversely,
    a stack with no 13 is made of blocks of consecutive values, which can leave in turn. *)
From Forksat Require Export Sequences.Producing.

Definition factor (block l : list nat) := exists above below, l = above ++ block ++ below.

Lemma factor_app block l r : factor block (l ++ r) ->
  factor block l \/ factor block r \/ exists a b, In a l /\ In b r /\ (ascending block -> a < b).
Proof.
  intros (above & below & [(more & -> & ->) | (more & Hmore & -> & Hrest)]%compare_prefixes);
    [right; left; now exists more, below|].
  apply compare_prefixes in Hrest as [(extra & -> & ->) | (extra & Hextra & -> & ->)];
    [left; now exists above, extra|].
  right. right. exists (hd 0 more), (hd 0 extra). rewrite rising_app.
  apply (hd_in 0) in Hmore, Hextra.
  intuition auto using in_or_app.
Qed.

Lemma leaves_whole s t w input working output : run_sorts s t w input working output ->
  exists rest, ascending (rest ++ output) /\ Permutation (input ++ working) rest
    /\ forall block, factor block working -> ascending block ->
    fits t block /\ factor block (rest ++ output).
Proof.
  revert w input working output. apply run_sorts_induction.
  - intros output Hsorted. exists []. do 2 (split; [easy|]). intros [|] ([|] & below & [=]) _.
    split; [apply lifts_fits, lifts_nothing | now exists [], output].
  - intros load _ input working output _ (rest & Hsorted & Hsame & Hblocks). exists rest.
    split; [easy|].
    split; [rewrite <- Hsame, <- app_assoc; apply Permutation_app_swap_app|].
    intros block (above & below & ->). apply Hblocks. exists (load ++ above), below.
    now rewrite app_assoc.
  - intros load _ input working output [_ Hfits] (rest & Hsorted & Hsame & Hblocks).
    exists (rest ++ load). rewrite <- app_assoc.
    split; [easy|].
    split; [rewrite <- Hsame, <- app_assoc; apply Permutation_app_head, Permutation_app_comm|].
    intros block [(above & below & ->) | [Hlater | (a & b & Ha & Hb & Hless)]]%factor_app Hup;
      [split | auto|].
    + apply lifts_fits, (lifts_less _ _ _ Hfits). rewrite !app_length. lia.
    + exists (rest ++ above), (below ++ output). now rewrite <- !app_assoc.
    + apply rising_app in Hsorted as (_ & _ & Hbelow). apply Hless in Hup. enough (b < a) by lia.
      apply Hbelow; rewrite <- ?Hsame; auto using in_or_app.
Qed.

Definition entries_of now := on_input now ++ on_working now ++ on_output now.

Lemma perform_keeps w :
  forall now, Permutation (entries_of (fold_left perform w now)) (entries_of now).
Proof.
  induction w as [|m w IH]; intros [input working output]; [easy|]. cbn [fold_left]. rewrite IH.
  unfold entries_of.
  destruct m as [k | k]; simpl.
  - rewrite <- (firstn_skipn k input) at 3. rewrite <- !app_assoc. apply Permutation_app_swap_app.
  - rewrite <- (firstn_skipn k working) at 3. rewrite <- !app_assoc.
    apply Permutation_app_head, Permutation_app_swap_app.
Qed.

Definition finishes s t w now := run_sorts s t w (on_input now) (on_working now) (on_output now).

Lemma finishes_later s t later done : forall now, finishes s t (done ++ later) now ->
  finishes s t later (fold_left perform done now).
Proof.
  induction done as [|[k | k] done IH]; intros [input working output]; [easy | |]; intros [_ Hrest];
    now apply IH.
Qed.

Lemma finishes_earlier s t later h done : Forall (legal s t) done -> forall now,
  goes (length (on_working now)) done h -> pushed done = length (on_input now) ->
  on_input (fold_left perform done now) = []
  /\ (finishes s t later (fold_left perform done now) -> finishes s t (done ++ later) now).
Proof.
  induction 1 as [|m done Hm _ IH]; intros [input working output] Hgoes Hpushed;
    [now destruct input|].
  destruct (IH (perform (Build_contents input working output) m)) as [Hempty Hfinishes].
  1, 2: destruct m; simpl in *; rewrite ?app_length, ?skipn_length, ?firstn_length_le by lia;
    try (easy || lia); now rewrite Nat.add_comm.
  split; [easy|]. intros Hrest%Hfinishes.
  destruct m; simpl in Hm, Hgoes, Hpushed; (split; [|exact Hrest]);
    (split; [simpl; lia|]); simpl; apply lifts_fits; now rewrite firstn_length_le by lia.
Qed.

Definition in_trouble t working := dreaded_13 working \/ too_long t working.

Lemma trouble_below t above working : in_trouble t working -> in_trouble t (above ++ working).
Proof.
  intros [(top & a & b & below & -> & Hgap) | (top & block & below & -> & Hlong)];
    [left; exists (above ++ top), a, b, below | right; exists (above ++ top), block, below];
    now rewrite app_assoc.
Qed.

Lemma top_block t m working : NoDup working -> In m working -> (forall y, In y working -> y <= m) ->
  in_trouble t working \/ exists a k rest, working = seq a (S k) ++ rest /\ a + k = m.
Proof.
  induction 1 as [|y working Hnew _ IH]; [easy|].
  intros [-> | Hm] Hlargest; [right; exists m, 0, working; now split; [|lia]|].
  destruct IH as [Htrouble | (a & k & rest & -> & Htop)]; auto using in_cons;
    [left; now apply (trouble_below t [y])|].
  rewrite in_app_iff, in_seq in Hnew. specialize (Hlargest y (in_eq _ _)).
  destruct (Nat.eq_dec (S y) a) as [<- |]; [right; exists y, (S k), rest; now split; [|lia]|].
  left. left. exists [], y, a, (seq (S a) k ++ rest). split; [easy | lia].
Qed.

Lemma empties_or_is_in_trouble s t m : forall working n, Permutation working (seq 1 m) ->
  in_trouble t working \/ sorts s t [] working (seq (S m) n).
Proof.
  induction m as [[|m] IH] using lt_wf_ind; intros working n Hall.
  { apply Permutation_sym, Permutation_nil in Hall as ->. right. apply finished, seq_sorted. }
  pose proof (fun y => in_shuffled_seq _ _ _ y Hall) as Hin.
  destruct (top_block t (S m) working) as [| (a & k & rest & -> & Htop)];
    [rewrite Hall; apply seq_NoDup | apply Hin; lia | intros y Hy%Hin; lia | auto|].
  destruct a as [|a]; [destruct (proj1 (Hin 0) (in_eq _ _)); lia|].
  destruct (bool_dec (lifts t (length (seq (S a) (S k)))) true) as [Hfits | Hlong];
    rewrite <- lifts_fits in *.
  2: { left. right. exists [], (seq (S a) (S k)), rest. auto using seq_sorted. }
  rewrite <- (seq_join 1 a (S a) (S k) (S m)), Permutation_app_comm in Hall by lia.
  apply Permutation_app_inv_r in Hall.
  destruct (IH a ltac:(lia) rest (S k + n) Hall) as [Htrouble | Hsorts];
    [left; now apply trouble_below|].
  right. apply pop; [easy|]. now rewrite (seq_join _ _ _ _ (S k + n)) by lia.
Qed.

Theorem thirteen_with_bounded_forks : statement_2_bounded.
Proof.
  intros s t p Hp. split.
  - intros Hunsortable w (Hlegal & [h Hgoes] & Hpushed & front & Htail). exists w, [].
    split; [now rewrite app_nil_r|].
    pose proof (fun later =>
      finishes_earlier s t later h w Hlegal (Build_contents p [] []) Hgoes Hpushed) as Hearlier.
    pose proof (perform_keeps w (Build_contents p [] [])) as Hall. fold (after w p) in *.
    unfold entries_of in Hall.
    rewrite (proj1 (Hearlier [])) in Hall. simpl in Hall. red in Hp. rewrite app_nil_r in Hall.
    apply (fun H => Permutation_trans H Hp) in Hall. rewrite Htail in Hall.
    apply Permutation_app_inv_r in Hall.
    apply eq_sym, seq_split in Htail as (Hfront & Houtput & _). rewrite Hfront in Hall.
    destruct (empties_or_is_in_trouble s t _ _ (length (on_output (after w p))) Hall)
      as [| [later Hlater]%sorts_has_run]; [easy|].
    destruct Hunsortable, (Hearlier later) as [Hempty Hfinishes].
    apply (run_sorts_sorts _ _ (w ++ later)), Hfinishes.
    unfold finishes. now rewrite Hempty, Houtput.
  - intros Hdoomed [w Hw]%sorts_has_run.
    pose proof (run_sorts_shape _ _ _ _ _ _ Hw) as (Hlegal & Hgoes & Hpushed).
    destruct (Hdoomed w) as (done & later & -> & Htrouble);
      [repeat split; eauto; exists []; now rewrite (after_sorting s t)|].
    apply (finishes_later s t later done (Build_contents p [] [])), leaves_whole in Hw
      as (rest & Hsorted & Hsame & Hblocks).
    pose proof (perform_keeps done (Build_contents p [] [])) as Hall. fold (after done p) in *.
    unfold entries_of in Hall.
    destruct Htrouble as [(above & a & b & below & Hsplit & Hgap)
      | (above & block & below & Hsplit & Hup%ascending_sorted & [])];
      [|apply Hblocks; [now exists above, below | easy]].
    destruct (Hblocks [a; b]) as (_ & early & late & Hfinal);
      [now exists above, below | simpl; intuition lia|].
    rewrite (rising_unique _ _ (seq 1 (length p)) Hsorted (ascending_seq _ _)) in Hfinal.
    + apply eq_sym, seq_split in Hfinal as (_ & [= Ha Hb _] & _). lia.
    + rewrite <- Hsame, <- app_assoc, Hall. simpl. now rewrite app_nil_r.
Qed.

Theorem thirteen : statement_2.
Proof.
  intros p Hp. rewrite (thirteen_with_bounded_forks None None p Hp).
  split; intros Hdoomed w (done & later & Hsplit & Htrouble)%Hdoomed; exists done, later; [|auto].
  now destruct Htrouble as [| (? & ? & ? & _ & _ & [])].
Qed.
