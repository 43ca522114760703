(** From a winning stage, a turn of [greedy] reaches a winning stage.

    Output loses nothing. In step 3, either a win uses greedy's first arrangement, or every good
    arrangement wins. In the second case greedy's list has one that fits the forks: single pushes
    for one block, the whole stretch if the win made no cut, and otherwise a rotation. *)
From Coq Require Import Arith Bool Lia List Permutation.
From Forksat Require Import Statement Machine.Appending.
From Forksat.Sorters Require Import Blocks Loop Greedy Piles Stretches Winning Turns Pushes Cuttings
  Choices Output Arrangements Landing GreedyLegal.
Import ListNotations.
Set Default Goal Selector "!".

Section Capacities.
  Variables s t : capacity.
  Hypothesis s_usable : usable s.
  Hypothesis t_usable : usable t.

  Definition fits_forks a :=
    forallb (within s) (push_sizes a) = true /\ blocks_fit t (blocks_left a) = true.

  Lemma decreasing_fits b : fits_forks (decreasing b).
  Proof.
    split; [now apply singles_fit |]. apply forallb_forall.
    intros k (c & <- & (x & <- & _)%in_map_iff)%in_map_iff.
    rewrite size_single. now apply within_one.
  Qed.

  Lemma rotation_is_found b c X Y below :
    pile [b; c] -> S (high c) = low b -> X ++ Y = all_held [b; c] -> X <> [] /\ Y <> [] ->
    hd 0 (Y ++ X) <> low c -> forallb (within s) (lengths [X; Y]) = true ->
    good t ((Y ++ X) ++ below) ->
    exists a, In a (first_rotation s t b c) /\ fits_forks a.
  Proof.
    intros Hpile Hno_gap Hcut Hboth Hburied Hfit Hgood. unfold first_rotation.
    destruct (find _ _) as [first|] eqn:Hfound.
    - apply find_some in Hfound as [_ [[_ Hpushes]%andb_prop Hblocks]%andb_prop].
      exists (rotated b c first). split; [now left | easy].
    - (* The search cannot fail, because the winning cut is one that it tries. *)
      pose proof (cut_lengths b c X Y Hcut Hboth) as Hlengths.
      assert (Hlower : 0 < lower_size b c (length X)) by now apply (cut_elsewhere b c X Y).
      destruct (rotated_result b c X Y) as [Hresult _]; try easy.
      rewrite <- Hresult in Hgood. apply good_blocks_fit in Hgood. rewrite blocks_fit_rev in Hgood.
      apply find_none with (x := length X) in Hfound; [| apply in_seq; lia].
      unfold rotation_fits in Hfound. apply Nat.ltb_lt in Hlower.
      now rewrite Hlower, (rotated_sizes b c X Y), Hfit, Hgood in Hfound.
  Qed.

  (** Whichever way a win cuts the stretch, greedy has an arrangement that asks no more. *)
  Lemma some_arrangement_fits stretch pieces below :
    pile stretch -> stretch <> [] -> cutting stretch pieces -> none_empty pieces ->
    concat pieces = all_held stretch -> forallb (within s) (lengths pieces) = true ->
    good t (arrives pieces ++ below) ->
    exists a, In a (arrangements s t stretch) /\ fits_forks a.
  Proof.
    intros Hpile Hnonempty Hcutting Hpieces Hconcat Hfit Hgood. unfold arrangements.
    destruct Hcutting as [Hfree -> | Hlength -> | b -> _ | b c X Y -> Hno_gap -> Hburied].
    - exists (increasing stretch). rewrite Hfree. split; [now left |].
      destruct (increasing_faithful stretch) as [_ Hresult]; try easy.
      rewrite lengths_values in Hfit. rewrite pushed_values, <- Hresult in Hgood.
      now apply good_blocks_fit in Hgood.
    - exists (unchanged stretch). split; [| split].
      + apply in_or_app. right.
        destruct stretch as [|b [|c [|d others]]]; simpl in Hlength; (lia || now left).
      + cbn [lengths map] in Hfit. now rewrite length_contents in Hfit.
      + cbn [unchanged blocks_left]. rewrite blocks_fit_rev. now apply good_blocks_fit in Hgood.
    - exists (decreasing b). split; [apply in_elt | apply decreasing_fits].
    - destruct (rotation_is_found b c X Y below) as (a & Hrotation & Hfits); try easy.
      + cbn [concat] in Hconcat. now rewrite app_nil_r in Hconcat.
      + split; [exact (Forall_inv Hpieces) | exact (Forall_inv (Forall_inv_tail Hpieces))].
      + assert (is_gap_free [b; c] = true) as -> by (apply gap_free_cons; auto using gap_free_one).
        exists a. split; [now do 2 right | easy].
  Qed.

  Section Step3.
    Variables (m : nat) (input : list nat) (stack : list block).
    Hypothesis stage_wins : winning s t m input (all_held stack).
    Hypothesis stack_is_good : good_pile t stack.
    Hypothesis input_nonempty : input <> [].
    Hypothesis nothing_to_pop : ~ In m (all_held stack).
    Hypothesis nothing_to_output : high (block_at input) <> m.

    Let stretch := stretch_at input.
    Let rest := skipn (total stretch) input.
    Let candidates := arrangements s t stretch.

    Definition leads_to_a_win a :=
      forallb (within s) (push_sizes a) = true /\ winning s t m rest (result a ++ all_held stack).

    Lemma the_stretch :
      stretch <> [] /\ pile stretch /\ holds m (all_held stretch ++ rest) (all_held stack).
    Proof.
      pose proof (winning_holds _ _ _ _ _ stage_wins) as Hholds.
      destruct (stretch_at_spec input) as (Hnonempty & Hpile & _ & Hinput & _);
        [now apply holds_distinct, NoDup_left in Hholds | easy |].
      now rewrite Hinput in Hholds.
    Qed.

    Lemma candidate_faithful a : In a candidates -> faithful stretch a.
    Proof. apply arrangements_faithful; apply the_stretch. Qed.

    Lemma first_or_any :
      (exists a others, candidates = a :: others /\ leads_to_a_win a)
      \/ (exists a, In a candidates /\ fits_forks a)
         /\ (forall a, In a candidates -> fits_forks a -> leads_to_a_win a).
    Proof.
      destruct the_stretch as (Hnonempty & Hpile & _).
      destruct (winning_cutting s t m input (all_held stack))
        as (pieces & Hcutting & Hpieces & Hconcat & Hfit & Hwins & Hchoice); try easy.
      fold stretch rest in Hcutting, Hconcat, Hwins, Hchoice.
      destruct (is_gap_free stretch) eqn:Hfree; [destruct (Hchoice eq_refl) as [-> | Hany] |].
      - (* The win makes the stretch increasing. *)
        left. unfold candidates, arrangements. rewrite Hfree. do 2 eexists. split; [reflexivity |].
        rewrite lengths_values in Hfit. rewrite pushed_values in Hwins. split; [easy |].
        now destruct (increasing_faithful stretch) as [_ ->].
      - (* It buries the least entry. *)
        right. split; [eauto using some_arrangement_fits, good_stack |].
        intros a [Harranges Hblocks]%candidate_faithful [Hpushes Hshort]. split; [easy |].
        rewrite <- blocks_fit_rev in Hshort. apply Hany; [easy | easy |].
        now apply arranges_shuffle in Harranges.
      - (* The stretch has gaps. *)
        left. exists (unchanged stretch), []. split.
        + unfold candidates, arrangements. rewrite Hfree.
          destruct stretch as [|b [|c [|d others]]]; try easy. now rewrite gap_free_one in Hfree.
        + apply gaps_move_whole in Hcutting as ->; try easy.
          cbn [lengths map] in Hfit. rewrite length_contents in Hfit.
          split; [easy | now rewrite result_unchanged].
    Qed.

    Lemma a_win_lands a :
      In a candidates -> leads_to_a_win a -> try_arrangement s t stack a <> None.
    Proof.
      intros [_ Hblocks]%candidate_faithful [Hfit Hgood%good_stack]. unfold try_arrangement.
      rewrite Hfit. apply land_complete; [easy | apply stack_is_good | easy].
    Qed.

    Lemma step_3_wins : exists a landed,
      first_to_land s t stack candidates = Some (a, landed) /\ winning s t m rest (all_held landed).
    Proof.
      pose proof (fun a landed Hin => try_arrangement_sound s t m stretch rest stack a landed
                    (proj2 (proj2 the_stretch)) stack_is_good (candidate_faithful a Hin)) as Hsound.
      destruct first_or_any as [(a & others & Hfirst & Hwins) | [(some & Hsome & Hfits) Hany]].
      - assert (Hin : In a candidates) by (rewrite Hfirst; now left).
        pose proof (a_win_lands a Hin Hwins) as Hlands. rewrite Hfirst. cbn [first_to_land].
        destruct (try_arrangement s t stack a) as [landed|] eqn:Htried; [| easy].
        exists a, landed. split; [easy |].
        destruct (Hsound a landed Hin Htried) as (_ & _ & -> & _). apply Hwins.
      - pose proof (first_to_land_spec s t stack candidates) as Hchosen.
        destruct (first_to_land s t stack candidates) as [[a landed]|].
        + exists a, landed. split; [easy |]. destruct Hchosen as [Hin Htried].
          destruct (Hsound a landed Hin Htried) as (Hpushes & _ & -> & Hshort). now apply Hany.
        + destruct (a_win_lands some); auto.
    Qed.
  End Step3.

  Lemma greedy_turns_keep_winning : turns_keep_winning s t (greedy_turn s t) all_held (good_pile t).
  Proof.
    intros [m input stack] Hm Hwins Hstack. change (winning s t m input (all_held stack)) in Hwins.
    pose proof (winning_holds _ _ _ _ _ Hwins) as Hholds.
    destruct (greedy_turn_cases s t m input stack Hholds (proj1 Hstack))
      as [(top & below & -> & Hlargest & ->) | [Hnot_stacked ->]].
    { (* Step 1 *)
      do 2 eexists. split; [reflexivity |]. now apply (pop_wins s t m _ (values top)). }
    pose proof (input_remains _ _ _ Hholds Hm Hnot_stacked) as Hnonempty. cbn [greedy_from_input].
    destruct (Nat.eqb_spec (high (block_at input)) m) as [Hready | Hnot_ready].
    - (* Step 2 *)
      destruct (first_block_is_largest _ _ _ Hholds Hnonempty Hready)
        as (entries & Hlargest & Hinput).
      rewrite Hinput in Hwins. do 2 eexists. split; [reflexivity |].
      now apply (direct_output_wins s t m _ entries).
    - (* Step 3 *)
      destruct (step_3_wins m input stack) as (a & landed & -> & Hstill); try easy.
      do 2 eexists. now split.
  Qed.
End Capacities.
