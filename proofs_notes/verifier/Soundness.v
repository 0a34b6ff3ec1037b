(** The one theorem: if the verifier accepts, the claim is true. *)

From Mealy Require Import Statements Finite Machines.
From Verifier Require Import Statement Verifier.

Section Soundness.
Context (c : claim).
Let t := table_of c.
#[local] Instance Σ : Alphabets := alphabets c.
Notation Spec := (model c).
Notation spell := (spell c).
Notation A := (A c).

Lemma spell_app u v : spell (u ++ v) = spell u ++ spell v.
Proof. apply map_app. Qed.

Lemma spell_injective u : forall v, spell u = spell v -> u = v.
Proof. induction u; intros [|]; simpl; try easy. intros [= ?%listed_eq ?]. f_equal; auto. Qed.

Lemma spell_incl w : incl (spell w) (inputs c).
Proof. intros i (x & <- & _)%in_map_iff. apply listed_in. Qed.

Lemma is_spelled w : incl w (inputs c) -> exists u, spell u = w.
Proof.
  induction w as [|i w IH]; [now exists []|]. intros [Hi [u <-]%IH]%incl_cons_inv.
  now exists (as_listed Pos.eq_dec _ i Hi :: u).
Qed.

(** * A machine, perhaps partial, as a system *)

Definition move {M : Mealy} (q : M) i :=
  match pick Pos.eq_dec (inputs c) i with Some x => step q x | None => None end.

Definition total (M : Mealy) : system := {|
  system_state := M;
  start := q0 M;
  next q i := match move q i with Some (_, r) => r | None => q0 M end;
  out q i := option_map fst (move q i) |}.

Lemma move_spelled {M : Mealy} (q : M) (i : input) : move q (proj1_sig i) = step q i.
Proof. unfold move. now rewrite (proj2 (pick_some _ _ _ i) eq_refl). Qed.

Lemma run_delta {M : Mealy} w : forall q r : M, delta q w = Some r -> @run (total M) q (spell w) = r.
Proof.
  induction w as [|i w IH]; intros q r; [now intros [= <-]|]. cbn [delta].
  change (run _ (spell (i :: w))) with (@run (total M) (@next (total M) q (proj1_sig i)) (spell w)).
  cbn [next total]. rewrite move_spelled. destruct (step q i) as [[o q']|]; [apply IH|easy].
Qed.

Lemma equivalent_step {M N : Mealy} (q : M) (r : N) i : q ≈ r ->
  match step q i, step r i with
  | Some (o, q'), Some (o', r') => o = o' /\ q' ≈ r'
  | None, None => True
  | _, _ => False
  end.
Proof.
  intros H. pose proof (H [i]) as H1. cbn [lambda] in H1.
  destruct (step q i) as [[o q']|] eqn:Eq, (step r i) as [[o' r']|] eqn:Er; try easy.
  injection H1 as <-. split; [easy|]. intros w. specialize (H (i :: w)). cbn [lambda] in H.
  rewrite Eq, Er in H. destruct (lambda q' w), (lambda r' w); simpl in H; congruence.
Qed.

Lemma equivalent_alike {M : Mealy} (q r : M) : q ≈ r -> @alike (total M) q r.
Proof.
  intros H w. revert q r H. induction w as [|j w IH]; intros q r H i; simpl; [|apply IH]; unfold move.
  - destruct pick as [x|]; [|easy]. apply (equivalent_step _ _ x) in H.
    destruct (step q x) as [[]|], (step r x) as [[]|]; try easy. now destruct H as [<-].
  - destruct pick as [x|]; [|easy]. apply (equivalent_step _ _ x) in H.
    now destruct (step q x) as [[]|], (step r x) as [[]|].
Qed.

(** * The model is its table *)

Context (Hmodel : is_model c t = true).

Lemma model_step (q : Spec) (i : input) : exists o (r : Spec),
  step q i = Some (o, r) /\ cell t (proj1_sig q) (proj1_sig i) = Some (o, proj1_sig r).
Proof.
  apply andb_true_iff in Hmodel as [Hrows Hcells].
  pose proof (for_each (for_each Hcells (listed_in _ _ q)) (listed_in _ _ i)) as H. cbn beta in H.
  destruct (cell t _ _) as [[o s]|] eqn:Hcell; [|easy]. cbn [step model].
  destruct find as [r|] eqn:E.
  - apply find_some in E as [Hr%(for_each Hrows) E]. unfold is_row_for in E.
    apply andb_true_iff in E as [Es%Pos.eqb_eq Ei%Pos.eqb_eq].
    unfold output_of, target_of in Hr. rewrite Es, Ei, Hcell in Hr.
    cbn [is option_map fst] in Hr.
    apply andb_true_iff in Hr as [[->%Pos.eqb_eq ->%Pos.eqb_eq]%andb_true_iff Hr%in_set_of].
    exists (reply r), (as_listed Pos.eq_dec _ _ Hr).
    now rewrite (proj2 (pick_some _ (initial c :: _) (target r) (as_listed Pos.eq_dec _ _ Hr)) eq_refl).
  - apply cell_is_row, (find_none _ _ E) in Hcell. unfold is_row_for in Hcell. simpl in Hcell.
    now rewrite !Pos.eqb_refl in Hcell.
Qed.

Lemma model_reaches w : exists q : Spec, reaches w q /\ proj1_sig q = state_after c t (spell w).
Proof.
  induction w as [|i w (q & Hq & E)] using rev_ind; [now exists (q0 Spec)|].
  destruct (model_step q i) as (o & r & Hstep & Hcell). exists r. split.
  - unfold reaches. rewrite (delta_join _ Hq). cbn [delta]. now rewrite Hstep.
  - rewrite spell_app. simpl. rewrite state_after_snoc, <- E. unfold target_of. now rewrite Hcell.
Qed.

(** * A machine that passes the tests obeys the shared form *)

Lemma agreeing_obeys (M : Mealy) types e : forall (s : Spec) (q : M),
  faithful (cell t) types (proj1_sig s) e ->
  (forall w, has e w -> exists u v, spell u = w /\ lambda q (u ++ v) = lambda s (u ++ v)) ->
  @obeys (total M) q e.
Proof.
  induction e as [|l below IH1 siblings IH2]; [easy|]. intros s q (Hcell & _ & Hbelow & Hsiblings) H.
  destruct (H [on l] (has_edge _ _ _)) as ([|i [|]] & v & [= Ei] & Hv).
  destruct (model_step s i) as (o & s' & Hs & Hcell'). rewrite Ei, Hcell in Hcell'.
  injection Hcell' as <- Es. rewrite Es in Hbelow.
  assert (Hstep : forall w, lambda q (i :: w) = lambda s (i :: w) ->
                  exists q', step q i = Some (gives l, q') /\ lambda q' w = lambda s' w).
  { intros w. cbn [lambda]. rewrite Hs.
    assert (exists x, lambda s' w = Some x) as [x ->].
    { apply defined_iff_output, complete_defined. intros p j.
      destruct (model_step p j) as (? & ? & ? & _). eauto. }
    destruct (step q i) as [[o q']|]; [|easy]. destruct (lambda q' w) eqn:E; [|easy].
    intros [= -> ->]. eauto. }
  destruct (Hstep _ Hv) as (q' & Hq & _). cbn [obeys out next total].
  rewrite <- Ei, move_spelled, Hq. repeat split; [|eauto using has_sibling].
  apply (IH1 s' q' Hbelow). intros w Hw.
  destruct (H _ (has_below _ _ _ _ Hw)) as ([|j u] & v' & [= Ej Eu] & Hv').
  rewrite <- Ei in Ej. apply listed_eq in Ej as ->. destruct (Hstep _ Hv') as (q'' & Hq' & ?).
  rewrite Hq in Hq'. injection Hq' as <-. eauto.
Qed.

(** * From the conclusions about a system to those about its machine *)

Lemma not_in_U_A (M : Mealy) : keeps_cover_apart c (total M) -> ~ U_A A M.
Proof.
  intros H (u & v & q & r & Hu & Hv & Hne & <-%run_delta & <-%run_delta & E%equivalent_alike).
  apply Hne, spell_injective, H; assumption.
Qed.

Lemma in_U_k_A (M : Mealy) : U_kA (depth c) A M -> reached_by_P c (total M).
Proof.
  intros H q. destruct (H q) as (w & (u & v & Hu & Hv & ->) & E%run_delta).
  exists (spell (u ++ v)). split; [|easy]. exists (spell u), (spell v).
  repeat split; auto using spell_incl, spell_app. unfold Statement.spell. now rewrite map_length.
Qed.

Lemma closed_equivalent (M : Mealy) : In [] (cover c) -> closed c t (total M) -> q0 M ≈ q0 Spec.
Proof.
  intros Hnil Hclosed. apply (bisimilar_equivalent (fun (q : M) (s : Spec) =>
    exists w, in_P c (depth c) w /\ @after (total M) w = q /\ state_after c t w = proj1_sig s)). split.
  - exists []. repeat split. exists [], []. simpl. auto using incl_nil_l with arith.
  - intros q s i (w & Hw & Eq & Es).
    destruct (Hclosed w _ Hw (listed_in _ _ i)) as (Hout & p & Hp & Ep & Estate).
    destruct (model_step s i) as (o & s' & Hstep & Hcell). unfold Σ in *. rewrite Hstep.
    rewrite after_snoc, Eq in Ep. rewrite state_after_snoc, Es in Estate. rewrite Eq, Es in Hout.
    unfold output_of, target_of in *. cbn [out next total] in Hout, Ep.
    rewrite move_spelled in Hout, Ep. rewrite Hcell in Hout, Estate.
    unfold Σ in *.
    destruct (step q i) as [[o' q']|]; [|easy]. injection Hout as ->. eauto.
Qed.

(** The model passes its own tests, so it is not in U^A. That makes it and the cover minimal. *)
Lemma minimal_by_cover : is_cover c t = true -> ~ U_A A Spec ->
  minimal Spec /\ minimal_state_cover Spec A.
Proof.
  intros (Hwords & Hprefix & Hstates)%is_cover_true Hapart.
  assert (Haccess : forall q : Spec, exists w, A w /\ reaches w q).
  { intros q. destruct (Hstates _ (listed_in _ _ q)) as (w & Hw & E).
    destruct (is_spelled w (Hwords _ Hw)) as [u <-]. destruct (model_reaches u) as (r & Hr & Er).
    exists u. split; [easy|]. replace q with r; [easy|]. apply listed_eq. congruence. }
  assert (Hsame : forall u v (q r : Spec), A u -> A v -> reaches u q -> reaches v r -> q ≈ r -> u = v).
  { intros u v q r **. destruct (word_eq_dec u v); [easy|]. destruct Hapart. now exists u, v, q, r. }
  split; [|repeat split].
  - intros q r. split; [|now intros ->]. intros E.
    destruct (Haccess q) as (u & Hu & Hq), (Haccess r) as (v & Hv & Hr).
    rewrite (Hsame u v q r) in Hq by easy. unfold reaches in *. congruence.
  - unfold Statement.A. clear -Hwords. induction (cover c) as [|w l IH]; [now exists []|].
    destruct (is_spelled w) as [u <-]; [apply Hwords; now left|].
    destruct IH as [us Hus]; [intros; apply Hwords; now right|].
    exists (u :: us). intros v. simpl. rewrite (Hus v).
    split; intros [E|]; auto; left; [now apply spell_injective|now subst].
  - intros u v. unfold Statement.A. rewrite spell_app. apply Hprefix.
  - intros q. destruct (Haccess q) as (u & Hu & Hq). exists u. split; [easy|].
    intros v [Hv Hq']. now apply (Hsame u v q q).
Qed.

Lemma accepted_concludes hint lines (M : Mealy) :
  verify c hint (fun f => fold_left f lines) = Proved ->
  (forall w, In (spell w) lines -> lambda (q0 M) w = lambda (q0 Spec) w) -> concluded c t (total M).
Proof.
  unfold verify. fold t. rewrite Hmodel. destruct is_cover; [|easy].
  destruct build as [types|] eqn:Htypes; [|easy]. apply build_well in Htypes.
  destruct (Pos.eqb_spec (state (type_of types (root_name hint))) (initial c)) as [E|]; [|easy].
  destruct fold_left eqn:Hstruck; [|easy]. intros Hargument Hpasses.
  assert (Hroot : describes c t types (total M) (root_name hint) []).
  { split; [easy|]. apply (agreeing_obeys M types _ (q0 Spec)).
    - simpl. rewrite <- E. now apply type_of_well.
    - intros w Hw. destruct (all_struck _ _ _ _ Hstruck Hw) as (v & Hin & Hincl).
      apply incl_app_inv in Hincl as [[u <-]%is_spelled [v' <-]%is_spelled].
      exists u, v'. rewrite <- spell_app in Hin. auto. }
  destruct (listed_nodes hint); eauto using argument_on_types, argument_on_nodes.
Qed.

End Soundness.

Theorem verifier_is_sound : forall c hint lines,
  verify c hint (fun f => fold_left f lines) = Proved -> claim_is_true c lines.
Proof.
  intros c hint lines H.
  assert (is_model c (table_of c) = true /\ is_cover c (table_of c) = true) as [Hmodel Hcover].
  { unfold verify in H. now destruct is_model, is_cover. }
  pose proof (fun M => accepted_concludes c Hmodel hint lines M H) as Hconcluded.
  destruct (minimal_by_cover c Hmodel Hcover) as [Hminimal HA]; [now apply not_in_U_A, Hconcluded|].
  split; [|split; [|split]]; try assumption.
  - intros q i. destruct (model_step c Hmodel q i) as (o & r & ? & _). eauto.
  - intros T HT M Hdomain Hpasses. destruct (Hconcluded M) as [Hapart Hclosed]; [auto|].
    destruct Hdomain as [Hk%in_U_k_A|HU]; [|now apply not_in_U_A in HU].
    apply closed_equivalent; auto. destruct (is_cover_true _ _ Hcover) as (_ & Hprefix & Hstates).
    destruct (Hstates (initial c)) as (w & Hw & _); [now left|]. exact (Hprefix [] w Hw).
Qed.
