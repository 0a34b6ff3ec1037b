(** Lemma 4.6, Theorem 4.9 and Corollary 4.10. *)

From Mealy Require Export Condition TestingTree.

Section Completeness.
Context {Σ : Alphabets}.

(** The relation R in the proofs of Theorem 4.9 and Proposition 5.4 is a bisimulation,
    provided that each node of F^k has a twin in B ∪ F^{<k}: one with the same two images. *)
Lemma twins_bisimulation {Obs Spec M : Mealy} {f : Obs -> Spec} {g : Obs -> M} B k :
  simulation f -> simulation g -> q0 Obs ∈ B -> within B k ⊆ complete ->
  (forall t, F B k t -> exists t', within B k t' /\ f t' = f t /\ g t' = g t) ->
  bisimulation (fun s q => exists t, within B k t /\ f t = s /\ g t = q).
Proof.
  intros [Hf0 Hf] [Hg0 Hg] Hroot Hcomplete Htwin. split.
  - exists (q0 Obs). auto using within_member.
  - intros s q i (t & Ht & <- & <-). destruct (Hcomplete t Ht i) as (o & t' & Hstep).
    rewrite (Hf _ _ _ _ Hstep), (Hg _ _ _ _ Hstep). split; [reflexivity|].
    destruct (within_S_cases B (within_step B Ht Hstep)) as [Hlow|Htop].
    + now exists t'.
    + now apply Htwin.
Qed.

(** Each state of a machine in U_k^A is the image of a node in B ∪ F^{<k}. *)
Lemma domain_covered {Obs M : Mealy} {g : Obs -> M} B k :
  simulation g -> within B k ⊆ complete -> U_kA k (access B) M ->
  forall q, exists t, within B k t /\ g t = q.
Proof.
  intros Hg Hcomplete Hdomain q.
  destruct (Hdomain q) as (w & (u & v & (b & Hb & Hu) & Hv & ->) & Hq).
  destruct (short_words_defined B v Hcomplete Hb (le_S _ _ Hv)) as [t Ht].
  exists t. split; [now exists b, v|].
  unfold reaches in Hq.
  rewrite (delta_join _ (simulation_reaches Hg Hu)), (simulation_delta Hg Ht) in Hq. congruence.
Qed.

(** Theorem 4.9 *)
Theorem main_theorem (M Spec Obs : Mealy) (B : list Obs) k :
  observation_tree Obs M -> observation_tree Obs Spec -> premises Spec B k ->
  U_kA k (access B) M -> q0 Spec ≈ q0 M.
Proof.
  intros (Htree & g & Hg) (_ & f & Hf).
  intros [HB Hsize Hcomplete%lower_complete_iff Hidentified Hcondition] Hdomain.
  eapply bisimilar_equivalent, (twins_bisimulation B k Hf Hg (root_in_basis Htree HB) Hcomplete).
  intros t Ht. destruct (domain_covered B k Hg Hcomplete Hdomain (g t)) as (t' & Ht' & Hsame).
  exists t'. repeat split; auto.
  (* M merges t and t', so they are not apart, and the condition makes Spec merge them too. *)
  destruct (eq_dec Spec (f t) (f t')) as [|Hne]; [easy|].
  destruct (merged_not_apart Hg (eq_sym Hsame)).
  now apply (condition_separated Htree Hf HB Hsize Hidentified Hcondition).
Qed.

(** Lemma 4.6: no machine of U^A passes. *)
Lemma basis_excludes_merging Spec T (Obs : Mealy) (B : list Obs) :
  testing_tree Spec T Obs -> basis B -> complete_for (U_A (access B)) Spec T.
Proof.
  intros Htesting HB M (u & v & q & r & (b & Hb & Hu) & (c & Hc & Hv) & Hne & Hq & Hr & Hequiv).
  intros (Htree & g & Hg)%(observed_iff_passes _ _ _ _ Htesting).
  assert (Hapart : b # c).
  { apply HB; auto. intros <-. exact (Hne (access_unique Htree Hu Hv)). }
  apply (simulation_reaches Hg) in Hu, Hv. unfold reaches in *.
  destruct (apart_inequivalent q r); [|exact Hequiv].
  replace q with (g b) by congruence. replace r with (g c) by congruence.
  now apply simulation_preserves_apart.
Qed.

(** Corollary 4.10 *)
Corollary premises_complete Spec T (Obs : Mealy) (B : list Obs) k :
  testing_tree Spec T Obs -> premises Spec B k -> k_A_complete k (access B) Spec T.
Proof.
  intros Htesting Hpremises M [Hnear|Hmerged] Hpasses.
  - intros w. symmetry. apply (main_theorem M Spec Obs B k); auto.
    + now apply (observed_iff_passes Spec M T).
    + now apply (testing_tree_observes Spec T).
  - apply (basis_excludes_merging Spec T Obs B); auto. apply Hpremises.
Qed.

End Completeness.
