(** A system y = step y has a solution if it [contracts]: where two inputs agree below x^n, their
    outputs agree below x^(n+1). *)
From Forksat Require Export Series.Ring.

Section Fixpoints.
  Context {I : Type}.

  Definition all_agree n (y z : I -> series) := forall i, agree n (y i) (z i).

  Definition contracts (step : (I -> series) -> I -> series) :=
    forall n y z, all_agree n y z -> all_agree (S n) (step y) (step z).

  Lemma has_solution step : contracts step -> exists y, forall i, y i == step y i.
  Proof.
    intros Hstep. set (guess n := Nat.iter n step (fun _ => constant 0)).
    assert (Hsettles : forall n m, n <= m -> all_agree n (guess n) (guess m)).
    { induction n as [|n IH]; [easy|]. intros [|m] Hless; [lia|]. apply Hstep, IH. lia. }
    exists (fun i n => guess (S n) i n). intros i n. apply (Hstep n); [|lia].
    intros j k Hk. symmetry. apply (Hsettles (S k) n); lia.
  Qed.

  (** A small change to the equations makes only a small change to the solution. *)
  Lemma solutions_are_close step n y z : contracts step ->
    all_agree n (fun i => y i - step y i)%series (fun i => z i - step z i)%series ->
    all_agree n y z.
  Proof.
    intros Hstep. induction n as [|n IH]; [easy|]. intros Hclose i k Hk.
    assert (Hbelow : all_agree n y z) by (apply IH; intros j; apply (agree_less _ _ _ _ (Hclose j));
      lia).
    pose proof (Hstep _ _ _ Hbelow i k Hk). specialize (Hclose i k Hk). unfold minus in Hclose. lia.
  Qed.
End Fixpoints.
