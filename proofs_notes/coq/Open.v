(** The condition for open specifications is sufficient. *)

From Mealy Require Export Machines OpenStatements.

Section Open.
Context {Σ : Alphabets} (allows : output -> output -> Prop).
Implicit Types (M Spec : Mealy) (u v w : word) (A : word -> Prop).
Notation permits := (permits allows).
Notation separates := (separates allows).

Lemma permits_prefix {Spec M} u v : forall (s : Spec) (q : M), permits s q (u ++ v) -> permits s q u.
Proof.
  induction u as [|i u IH]; simpl; [easy|]. intros s q H o s' (x & q' & ? & ? & ?)%H. eauto 6.
Qed.

Lemma permits_after {Spec M} u v : forall (s s' : Spec) (q q' : M),
  permits s q (u ++ v) -> delta s u = Some s' -> delta q u = Some q' -> permits s' q' v.
Proof.
  induction u as [|i u IH]; simpl; intros s s' q q' H; [congruence|].
  destruct (step s i) as [[o s1]|]; [|easy]. destruct (H _ _ eq_refl) as (x & q1 & -> & _ & ?). eauto.
Qed.

(** Equivalent states give one output, which two states that are apart cannot both allow. *)
Lemma separated_inequivalent {Spec M} w (s t : Spec) : separates w s t ->
  forall q r : M, permits s q w -> permits t r w -> ~ q ≈ r.
Proof.
  induction 1 as [s t i o o' s' t' Hs Ht Hdisjoint|s t i o o' s' t' w Hs Ht _ IH];
    intros q r Hq Hr Hequiv;
    destruct (Hq _ _ Hs) as (x & q' & Eq & Hx & Hq'), (Hr _ _ Ht) as (y & r' & Er & Hy & Hr').
  - specialize (Hequiv [i]). simpl in Hequiv. rewrite Eq, Er in Hequiv. injection Hequiv as <-. eauto.
  - apply (IH _ _ Hq' Hr'). intros v. specialize (Hequiv (i :: v)). simpl in Hequiv.
    rewrite Eq, Er in Hequiv. destruct (lambda q' v), (lambda r' v); simpl in *; congruence.
Qed.

(** One more input stays in A · I^{≤k}, or leads to A · I^{k+1}. *)
Lemma near_snoc A k w i : (A · up_to k) w ->
  (A · up_to (1 + k)) (w ++ [i]) /\ ((A · up_to k) (w ++ [i]) \/ (A · exactly (1 + k)) (w ++ [i])).
Proof.
  unfold product, up_to, exactly. intros (u & v & Hu & Hv & ->). rewrite <- app_assoc.
  pose proof (last_length v i). split; [|destruct (Nat.eq_dec (length v) k); [right|left]];
    exists u, (v ++ [i]); repeat split; auto; lia.
Qed.

Lemma near_cover A k w : A w -> (A · up_to k) w.
Proof. exists w, []. rewrite app_nil_r. unfold up_to. auto with arith. Qed.

Section Passing.
Context {Spec M : Mealy} {T : list word} (Hpasses : open_passes allows M Spec T).

Lemma tested_permitted w : tested T w -> permits (q0 Spec) (q0 M) w.
Proof. intros [->|[v Hv%Hpasses]]; [easy|]. now apply permits_prefix in Hv. Qed.

Lemma told_apart_inequivalent {u v} {s t : Spec} {q r : M} : told_apart allows Spec T u v ->
  reaches u s -> reaches v t -> open_apart allows s t -> reaches u q -> reaches v r -> ~ q ≈ r.
Proof.
  intros Htold Hs Ht Hapart Hq Hr.
  destruct (Htold s t Hs Ht Hapart) as (w & Hw & Hu%tested_permitted & Hv%tested_permitted).
  apply (separated_inequivalent w s t Hw); eauto using permits_after.
Qed.

(** The pairs of states that the words of A · I^{≤k} reach are closed under defined inputs. *)
Lemma near_conforms A k : open_condition allows Spec T A k -> open_U_kA allows Spec k A M ->
  forall w u (s : Spec) (q : M), (A · up_to k) u -> reaches u s -> reaches u q -> permits s q w.
Proof.
  intros [Htested _ Hfrontier] Hdomain. induction w as [|i w IH]; [easy|].
  intros u s q Hu Hs Hq o s' Hstep. destruct (near_snoc A k u i Hu) as [Hnext Hwhere].
  assert (Hs' : reaches (u ++ [i]) s') by (apply delta_snoc; eauto).
  assert (Hdefined : defined (q0 Spec) (u ++ [i])) by now exists s'.
  pose proof (tested_permitted _ (Htested _ Hnext Hdefined)) as Hpermitted.
  destruct (permits_after _ _ _ _ _ _ Hpermitted Hs Hq _ _ Hstep) as (x & q' & Hmove & Hx & _).
  assert (Hq' : reaches (u ++ [i]) q') by (apply delta_snoc; eauto).
  exists x, q'. repeat split; [easy..|].
  destruct Hwhere as [|Hlast]; [eauto|]. destruct (Hfrontier _ Hnext Hdefined) as [|Htold]; [eauto|].
  destruct (Hdomain _ _ Hlast Hs') as (v & t & r & Hv & Ht & Hr & Hr' & Hstates).
  assert (r = q') as -> by (unfold reaches in *; congruence).
  destruct Hstates as [->|Hapart]; [eauto|].
  now destruct (told_apart_inequivalent (Htold v Hv) Hs' Ht Hapart Hq' Hr').
Qed.

End Passing.

Theorem open_condition_complete Spec T A k :
  A [] -> open_condition allows Spec T A k -> open_k_A_complete allows k A Spec T.
Proof.
  intros Hempty Hcondition M [Hnear|Hmerged] Hpasses.
  - intros w. apply (near_conforms Hpasses A k Hcondition Hnear w []); now try apply near_cover.
  - destruct Hmerged as (u & v & s & t & q & r & Hu & Hv & Hs & Ht & Hapart & Hq & Hr & Hequiv).
    pose proof (basis_apart _ _ _ _ _ Hcondition u v Hu Hv) as Htold.
    now destruct (told_apart_inequivalent Hpasses Htold Hs Ht Hapart Hq Hr).
Qed.

Theorem open_domain_is_U_kA Spec M A k : A [] ->
  (forall s : Spec, complete s) -> (forall s t : Spec, s = t \/ open_apart allows s t) ->
  (forall q : M, complete q) -> connected M ->
  open_U_kA allows Spec k A M <-> U_kA k A M.
Proof.
  intros Hempty HSpec Hminimal HM Hconnected. split.
  - intros Hdomain q. destruct (Hconnected q) as [w Hw]. revert q Hw.
    induction w as [|i w IH] using rev_ind; intros q Hq; [eauto using near_cover|].
    apply delta_snoc in Hq as (p & o & (u & Hu & Hp)%IH & Hstep).
    assert (Hq : reaches (u ++ [i]) q) by (apply delta_snoc; eauto).
    destruct (near_snoc A k u i Hu) as [_ [|Hlast]]; [eauto|].
    destruct (complete_defined HSpec (u ++ [i]) (q0 Spec)) as [s Hs].
    destruct (Hdomain _ _ Hlast Hs) as (v & _ & r & Hv & _ & Hr & Hr' & _).
    exists v. unfold reaches in *. split; congruence.
  - intros Hdomain u s _ _. destruct (complete_defined HM u (q0 M)) as [q Hq].
    destruct (Hdomain q) as (v & Hv & Hq'), (complete_defined HSpec v (q0 Spec)) as [t Ht].
    exists v, t, q. auto 6.
Qed.

End Open.
