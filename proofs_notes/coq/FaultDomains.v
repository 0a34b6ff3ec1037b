(** Theorem 3.11, with the premise that it needs. *)

From Mealy Require Export Strata.

Section FaultDomains.
Context {Σ : Alphabets}.

(** If F^k has a state, so has each stratum before it. *)
Lemma strata_count {M : Mealy} (B : list M) : NoDup B -> forall k q, F B k q ->
  exists l, NoDup l /\ length l = length B + S k /\ [set l] ⊆ within B (S k).
Proof.
  intros HB.
  assert (Hadd : forall k q l, F B k q ->
    NoDup l -> length l = length B + k -> [set l] ⊆ within B k ->
    exists l', NoDup l' /\ length l' = length B + S k /\ [set l'] ⊆ within B (S k)).
  { intros k q l [Hnear Hfar] Hl Hlength Hwithin. exists (q :: l). repeat split.
    - constructor; auto.
    - simpl. lia.
    - intros r [<-|Hr]; [exact Hnear|]. apply (within_le B k); auto. }
  induction k as [|k IH]; intros q Hq.
  - apply (Hadd 0 q B); auto. intros b. apply within_member.
  - destruct (F_parent B Hq) as (p & i & o & Hp & Hstep).
    destruct (within_S_cases B Hp) as [Hlow|Htop].
    + destruct (proj2 Hq). exact (within_step B Hlow Hstep).
    + destruct (IH p Htop) as (l & Hl & Hlength & Hwithin). now apply (Hadd _ q l).
Qed.

(** With at most k states outside B, F^k is empty, so no run gets further than k from B. *)
Lemma few_states_near {M : Mealy} (B : list M) k :
  NoDup B -> q0 M ∈ B -> U_m (length B + k) M -> forall q, within B k q.
Proof.
  intros HB Hinitial [Hconnected Hsize] q. destruct (Hconnected q) as [w Hw].
  revert q Hw. induction w as [|i w IH] using rev_ind; intros q Hw.
  - injection Hw as <-. now apply within_member.
  - apply delta_snoc in Hw as (p & o & Hp & Hstep).
    destruct (within_S_cases B (within_step B (IH p Hp) Hstep)) as [Hlow|Htop]; [exact Hlow|].
    destruct (strata_count B HB k q Htop) as (l & Hl%pigeonhole & Hlength & _). lia.
Qed.

(** Theorem 3.11, corrected *)
Theorem few_states_in_domain (A : list word) k (M : Mealy) :
  NoDup A -> [] ∈ A -> (forall w, w ∈ A -> defined (q0 M) w) ->
  U_m (length A + k) M -> U_kA k [set A] M \/ U_A [set A] M.
Proof.
  intros HA Hempty Hdefined Hsmall.
  destruct (merged_or_distinct M A HA Hdefined) as [(u & v & q & Hmerged)|Hlength].
  { right. now exists u, v, q, q. }
  left. intros q.
  destruct (few_states_near (reached M A) k) with (q := q) as (b & v & Hb & Hv & Hq).
  - apply NoDup_nodup.
  - apply in_reached. now exists [].
  - now rewrite Hlength.
  - apply in_reached in Hb as (u & Hu & Hb). exists (u ++ v). split; [now exists u, v|].
    unfold reaches. now rewrite (delta_join _ Hb).
Qed.

(** Completeness depends only on which words A has. *)
Lemma k_A_complete_same k A A' Spec T :
  A ≡ A' -> k_A_complete k A Spec T -> k_A_complete k A' Spec T.
Proof.
  intros Hsame Hcomplete M [Hnear|Hmerged]; apply Hcomplete; [left|right].
  - intros q. destruct (Hnear q) as (w & (u & v & Hu%Hsame & Hrest) & Hq).
    exists w. split; [now exists u, v|exact Hq].
  - destruct Hmerged as (u & v & q & r & Hu%Hsame & Hv%Hsame & Hrest). now exists u, v, q, r.
Qed.

End FaultDomains.
