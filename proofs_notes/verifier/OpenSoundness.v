(** If the verifier accepts an open model, the condition holds, and so the claim is true. *)

From Mealy Require Import Statements Finite Machines OpenStatements Open.
From Verifier Require Import OpenStatement OpenVerifier.

(** * Outputs *)

Lemma patterns_overlap_iff p : forall q,
  patterns_overlap p q = true <-> exists v, fills (Bits v) (Bits p) /\ fills (Bits v) (Bits q).
Proof.
  simpl. induction p as [|a p IH]; intros q; split.
  - destruct q; [|easy]. now exists [].
  - intros (v & Hp & Hq). inversion Hp; subst. now inversion Hq.
  - destruct q as [|b q]; [now destruct a|]. simpl.
    destruct a as [a|], b as [b|]; [intros [<-%eqb_prop H]%andb_true_iff|intros H..];
      apply IH in H as (v & ? & ?);
      [exists (Some a :: v)|exists (Some a :: v)|exists (Some b :: v)|exists (Some true :: v)];
      now split; constructor; auto; split; auto.
  - intros (v & Hp & Hq). inversion Hp as [|x ? v' ? [? Ha]]; subst.
    inversion Hq as [|? b ? q' [_ Hb]]; subst. simpl.
    rewrite (proj2 (IH q')) by eauto. destruct a as [a|], b as [b|]; try easy.
    assert (a = b) as -> by intuition congruence. now rewrite eqb_reflx.
Qed.

Lemma overlap_iff a b : overlap a b = true <-> exists v, fills v a /\ fills v b.
Proof.
  destruct a as [n|p], b as [m|q]; cbn [overlap]; try (split; [easy|now intros ([] & ? & ?)]).
  - rewrite Pos.eqb_eq. split; [now exists (Named n)|]. intros ([] & ? & ?); simpl in *; [congruence|easy].
  - rewrite patterns_overlap_iff. split; [intros [v ?]; eauto|]. intros ([|v] & ? & ?); [easy|eauto].
Qed.

Lemma get_put {X} (g : grid X) s i x s' i' :
  get (put g s i x) s' i' = if Pos.eqb s' s && Pos.eqb i' i then x :: get g s i else get g s' i'.
Proof.
  unfold put, get at 1, grid_row at 1. rewrite find_add.
  destruct (Pos.eqb_spec s' s) as [->|]; [|easy]. rewrite find_add. now destruct (Pos.eqb i' i).
Qed.

Lemma get_choices c bits s i : get (choices_of c bits) s i = rev (alternatives c bits s i).
Proof.
  unfold choices_of, alternatives, rows_for. induction (rows c) as [|r l IH] using rev_ind.
  - unfold get, grid_row. simpl. now rewrite !Map.gempty.
  - rewrite fold_left_app, filter_app, map_app, rev_app_distr, <- IH. cbn [fold_left filter].
    rewrite get_put, (Pos.eqb_sym s), (Pos.eqb_sym i).
    now destruct (Pos.eqb_spec (source r) s) as [->|], (Pos.eqb_spec (symbol r) i) as [->|].
Qed.

Lemma may_agree_iff c bits s s' i : may_agree (choices_of c bits) s s' i = true <->
  exists x, allows (alternatives c bits s i) x /\ allows (alternatives c bits s' i) x.
Proof.
  unfold may_agree, allows. rewrite !get_choices, existsb_exists. setoid_rewrite existsb_exists.
  setoid_rewrite overlap_iff. setoid_rewrite <- in_rev. split.
  - intros (a & ? & b & ? & v & ? & ?). exists [v]. eauto 10.
  - intros (x & (a & v & ? & -> & ?) & (b & ? & ? & [= <-] & ?)). eauto 8.
Qed.

Section Soundness.
Context (c : claim) (bits : spellings).
Let t := table_of c.
Let choices := choices_of c bits.
#[local] Instance Σ : Alphabets := open_alphabets c.
Notation Spec := (open_model c bits).
Notation letters := (letters c).
Notation A := (open_A c).
Notation number := (@proj1_sig positive _).

Lemma letters_snoc w (i : input) : letters (w ++ [i]) = letters w ++ [number i].
Proof. apply map_app. Qed.

Lemma letters_injective u : forall v, letters u = letters v -> u = v.
Proof. induction u; intros [|]; simpl; try easy. intros [= ?%listed_eq ?]. f_equal; auto. Qed.

Lemma has_letters w : incl w (inputs c) -> exists u, letters u = w.
Proof.
  induction w as [|i w IH]; [now exists []|]. intros [Hi [u <-]%IH]%incl_cons_inv.
  now exists (as_listed Pos.eq_dec _ i Hi :: u).
Qed.

Lemma lines_as_words lines : exists T, forall w, letters w ∈ lines -> w ∈ T.
Proof.
  exists (map (flat_map (fun i => to_list (pick Pos.eq_dec (inputs c) i))) lines).
  intros w Hw. apply in_map_iff. exists (letters w). split; [clear|easy].
  induction w as [|i w IH]; [easy|]. cbn [OpenStatement.letters map flat_map].
  rewrite (proj2 (pick_some _ _ _ i) eq_refl). cbn [to_list app]. f_equal. apply IH.
Qed.

(** * The model is its table *)

Context (Hmodel : is_open_model c t = true).

Lemma model_step (s : Spec) (i : input) :
  match cell t (number s) (number i) with
  | Some (_, n) => exists r : Spec,
      step s i = Some (alternatives c bits (number s) (number i), r) /\ number r = n
  | None => step s i = None
  end.
Proof.
  cbn [step open_model]. destruct (rows_for _ _ _) as [|r l] eqn:E.
  - destruct (cell t _ _) as [[o n]|] eqn:Hcell; [|easy]. apply cell_is_row in Hcell.
    apply (f_equal (In (Build_row (number s) (number i) o n))) in E. exfalso. cbn [In] in E.
    rewrite <- E. apply filter_In. cbn [source symbol]. now rewrite !Pos.eqb_refl.
  - assert (Hr : In r (r :: l)) by now left. rewrite <- E in Hr.
    apply filter_In in Hr as [Hr%(for_each Hmodel) [<-%Pos.eqb_eq <-%Pos.eqb_eq]%andb_true_iff].
    apply andb_true_iff in Hr as [Htarget%is_true Hknown%in_set_of].
    destruct (cell t _ _) as [[o n]|]; [|easy]. injection Htarget as ->.
    exists (as_listed Pos.eq_dec _ _ Hknown).
    now rewrite (proj2 (pick_some _ (initial c :: _) (target r) (as_listed Pos.eq_dec _ _ Hknown)) eq_refl).
Qed.

Lemma step_is_cell {s r : Spec} {i : input} {o} : step s i = Some (o, r) ->
  o = alternatives c bits (number s) (number i) /\ exists g, cell t (number s) (number i) = Some (g, number r).
Proof.
  intros Hstep. pose proof (model_step s i) as H. rewrite Hstep in H.
  destruct (cell t _ _) as [[g n]|]; [|easy]. destruct H as (r' & [= -> ->] & <-). eauto.
Qed.

Lemma reaches_one {w} {s s' : Spec} : reaches w s -> reaches w s' -> s = s'.
Proof. unfold reaches. intros ->. now intros [= ->]. Qed.

Lemma reaches_state_after w : forall s : Spec, reaches w s -> state_after c t (letters w) = number s.
Proof.
  induction w as [|i w IH] using rev_ind; intros s; [now intros [= <-]|].
  intros (p & o & Hp%IH & (_ & g & Hcell)%step_is_cell)%delta_snoc.
  rewrite letters_snoc, state_after_snoc, Hp. unfold target_of. now rewrite Hcell.
Qed.

(** * Related states are not apart *)

Context (related : positive -> positive -> bool).
Context (Hrelated : is_compatibility c t choices related = true).

Lemma related_not_separated w (s s' : Spec) :
  separates allows w s s' -> related (number s) (number s') = true -> False.
Proof.
  induction 1 as [s s' i o o' r r' Hs Hs' Hdisjoint|s s' i o o' r r' w Hs Hs' _ IH]; intros E;
    pose proof (for_each (for_each Hrelated (listed_in _ _ s)) (listed_in _ _ s')) as H;
    apply orb_true_iff in H as [H%negb_true_iff|H]; try exact (eq_true_false_abs _ E H);
    pose proof (for_each H (listed_in _ _ i)) as Hi; cbn beta in Hi;
    destruct (step_is_cell Hs) as (-> & g & Hcell), (step_is_cell Hs') as (-> & g' & Hcell');
    rewrite Hcell, Hcell' in Hi; apply andb_true_iff in Hi as [(x & ? & ?)%may_agree_iff ?]; eauto.
Qed.

(** * The shared form is part of the testing tree *)

Context (T : list word) (types : Map.t type) (Htypes : well_built (cell t) types).

(** The words of the subtree are tested after w. *)
Fixpoint occurs (w : word) e :=
  match e with
  | Nil => True
  | Edge l below siblings =>
    (exists i : input, number i = on l /\ tested T (w ++ [i]) /\ occurs (w ++ [i]) below) /\
    occurs w siblings
  end.

Lemma words_occur e : forall w,
  (forall p, has e p -> exists v, letters v = p /\ tested T (w ++ v)) -> occurs w e.
Proof.
  induction e as [|l below IH1 siblings IH2]; [easy|]. intros w H. split; [|auto using has_sibling].
  destruct (H _ (has_edge _ _ _)) as ([|i [|]] & [= Ei] & Hi). exists i. repeat split; [easy..|].
  apply IH1. intros p Hp. destruct (H _ (has_below _ _ _ _ Hp)) as ([|j v] & [= Ej Ev] & Hv).
  rewrite <- Ei in Ej. apply listed_eq in Ej as ->. exists v. now rewrite <- app_assoc.
Qed.

Definition follows w (s : Spec) e := faithful (cell t) types (number s) e /\ occurs w e.

Lemma follows_edge {w s l below siblings} : follows w s (Edge l below siblings) ->
  follows w s siblings /\ type_of types (to_name l) = child l below /\
  exists (i : input) (r : Spec), number i = on l /\ number r = to_state l /\
    step s i = Some (alternatives c bits (number s) (on l), r) /\
    tested T (w ++ [i]) /\ follows (w ++ [i]) r below.
Proof.
  intros [(Hcell & Hname & Hbelow & ?) [(i & Ei & ? & ?) ?]]. split; [easy|].
  split; [unfold type_of; now rewrite Hname|].
  pose proof (model_step s i) as Hstep. rewrite Ei, Hcell in Hstep. destruct Hstep as (r & ? & Er).
  exists i, r. unfold follows. now rewrite Er.
Qed.

Lemma follows_seek w s i e : follows w s e -> follows w s (seek i e).
Proof.
  induction e as [|l below _ siblings IH]; [easy|]. intros H. cbn [seek].
  destruct Pos.ltb; [|easy]. apply IH, (follows_edge H).
Qed.

Lemma open_clash_sound e : forall e' u v (s s' : Spec), follows u s e -> follows v s' e' ->
  open_clash choices (number s) e (number s') e' = true ->
  exists w, separates allows w s s' /\ tested T (u ++ w) /\ tested T (v ++ w).
Proof.
  induction e as [|l below IH1 siblings IH2]; [easy|]. intros e' u v s s' He He'. cbn [open_clash].
  apply (follows_seek _ _ (on l)) in He'. destruct (seek (on l) e') as [|l' below' siblings']; [easy|].
  destruct (follows_edge He) as (Hsiblings & _ & i & r & Ei & Er & Hstep & Hu & Hbelow).
  intros [[Eon%Pos.eqb_eq Hhere]%andb_true_iff|]%orb_true_iff; [|eauto].
  destruct (follows_edge He') as (_ & _ & j & r' & Ej & Er' & Hstep' & Hv & Hbelow').
  rewrite <- Eon in *. assert (j = i) as -> by (apply listed_eq; now rewrite Ei).
  apply orb_true_iff in Hhere as [[_ Hnow%negb_true_iff]%andb_true_iff|[_ Hlater]%andb_true_iff].
  - exists [i]. split; [|easy]. apply (at_last _ _ _ _ _ _ _ _ Hstep Hstep'). intros x Hx Hx'.
    apply not_true_iff_false in Hnow. apply Hnow, may_agree_iff. eauto.
  - rewrite <- Er, <- Er' in Hlater. destruct (IH1 _ _ _ _ _ Hbelow Hbelow' Hlater) as (w & Hw & Huw & Hvw).
    exists (i :: w). rewrite <- app_assoc in Huw, Hvw. split; [|easy].
    exact (further_on _ _ _ _ _ _ _ _ _ Hstep Hstep' Hw).
Qed.

(** The word is a node of the testing tree, and has the state and the tests of type n. *)
Definition has_type n w := tested T w /\ exists s : Spec,
  reaches w s /\ number s = state (type_of types n) /\ follows w s (tests (type_of types n)).

Lemma link_has_type n m w (i : input) :
  has_type n w -> type_link types n (number i) = Some m -> has_type m (w ++ [i]).
Proof.
  intros (_ & s & Hs & _ & He). unfold type_link. revert He.
  induction (tests (type_of types n)) as [|l below _ siblings IH]; [easy|].
  intros (Hsiblings & Hchild & j & r & Ej & Er & Hstep & Htested & Hbelow)%follows_edge. cbn [follow].
  destruct (Pos.eqb_spec (number i) (on l)) as [Ei|]; [|auto]. intros [= <-].
  assert (j = i) as -> by (apply listed_eq; now rewrite Ei). split; [easy|].
  exists r. rewrite Hchild. split; [|easy]. apply delta_snoc. eauto.
Qed.

Definition one_of ns w := exists n, In n ns /\ has_type n w.

Lemma all_told_apart_true ns ms u v : all_told_apart choices related types ns ms = true ->
  one_of ns u -> one_of ms v -> told_apart allows Spec T u v.
Proof.
  intros Hall (n & Hn & _ & s & Hs & Es & Hu) (m & Hm & _ & s' & Hs' & Es' & Hv) p p' Hp Hp' [w Hw].
  assert (p = s /\ p' = s') as [-> ->] by (split; eapply reaches_one; eassumption).
  assert (H : are_told_apart choices related (type_of types n) (type_of types m) = true).
  { apply (for_each (for_each Hall Hn)), in_image. eauto. }
  unfold are_told_apart in H. rewrite <- Es, <- Es' in H.
  apply orb_true_iff in H as [H|H]; [now destruct (related_not_separated _ _ _ Hw)|].
  eapply open_clash_sound; eauto.
Qed.

(** * The strata *)

Lemma defined_input_is_linked n w (i : input) : has_defined_inputs c t types n = true ->
  has_type n w -> defined (q0 Spec) (w ++ [i]) -> exists m, type_link types n (number i) = Some m.
Proof.
  intros Hall (_ & s & Hs & Es & _) [r (p & o & Hp & (_ & g & Hcell)%step_is_cell)%delta_snoc].
  rewrite (reaches_one Hp Hs) in Hcell.
  pose proof (for_each Hall (listed_in _ _ i)) as H. cbn beta in H. rewrite <- Es, Hcell in H.
  destruct type_link; [eauto|easy].
Qed.

Definition are_open_levels k L := forall w, (A · up_to k) w -> defined (q0 Spec) w ->
  one_of (lower L) w /\
  forall i, defined (q0 Spec) (w ++ [i]) -> (A · up_to k) (w ++ [i]) \/ one_of (frontier L) (w ++ [i]).

Lemma near_S k L w : are_open_levels k L -> (A · up_to (1 + k)) w -> defined (q0 Spec) w ->
  (A · up_to k) w \/ one_of (frontier L) w.
Proof.
  intros HL (u & v & Hu & Hv & ->). destruct v as [|i v _] using rev_ind.
  - left. rewrite app_nil_r. now apply near_cover.
  - rewrite app_assoc. intros Hdefined. apply HL; [|eapply defined_prefix, Hdefined|easy].
    exists u, v. unfold up_to in *. rewrite last_length in Hv. auto with arith.
Qed.

Lemma open_deepen_true k : forall j L L',
  are_open_levels j L -> open_deepen c t types k L = Some L' -> are_open_levels (k + j) L'.
Proof.
  induction k as [|k IH]; cbn [open_deepen]; intros j L L' HL; [now intros [= <-]|].
  destruct forallb eqn:Hall; [|easy]. rewrite Nat.add_succ_comm. apply IH. intros w Hw Hdefined.
  unfold one_of. cbn [lower frontier]. setoid_rewrite in_rev_append.
  destruct (near_S _ _ _ HL Hw Hdefined) as [Hold|(n & Hn & Htype)].
  - destruct (HL w Hold Hdefined) as [(n & ? & ?) _]. split; [eauto|]. left. now apply near_snoc.
  - split; [eauto|]. intros i Hi. right.
    destruct (defined_input_is_linked n w i (for_each Hall Hn) Htype Hi) as [m Hm].
    exists m. split; [|eauto using link_has_type]. apply in_distinct, in_gather. exists n.
    split; [easy|]. apply in_gather. exists (number i). rewrite Hm. split; [apply listed_in|now left].
Qed.

Context (root : positive) (Hroot : has_type root []).
Notation walk := (walk (type_link types) root).

Lemma walk_has_type w : forall n, walk (letters w) = Some n -> has_type n w.
Proof.
  induction w as [|i w IH] using rev_ind; intros n; [now intros [= <-]|].
  rewrite letters_snoc, walk_snoc. destruct walk; [|easy]. eauto using link_has_type.
Qed.

Context (Hwalks : forallb (fun w => is_some (walk w)) (cover c) = true).

Lemma cover_walks w : A w ->
  exists n, walk (letters w) = Some n /\ In n (basis_types c types root) /\ has_type n w.
Proof.
  intros Hw. pose proof (for_each Hwalks Hw) as H. cbn beta in H.
  destruct walk as [n|] eqn:E; [|easy]. exists n. split; [easy|]. split; [|now apply walk_has_type].
  apply in_gather. exists (letters w). rewrite E. simpl. auto.
Qed.

Lemma first_open_levels_true : forallb (has_defined_inputs c t types) (basis_types c types root) = true ->
  are_open_levels 0 (first_open_levels c t types root).
Proof.
  intros Hall w (u & [|] & Hu & Hlength & ->); [rewrite app_nil_r|now apply Nat.nle_succ_0 in Hlength].
  destruct (cover_walks u Hu) as (n & En & Hn & Htype). split; [now exists n|]. intros i Hi.
  destruct (in_cover c t (access_words c t) (letters u ++ [number i])) eqn:Hin.
  - left. apply near_cover. unfold open_A. rewrite letters_snoc. eapply in_cover_true, Hin.
  - right. destruct (defined_input_is_linked n u i (for_each Hall Hn) Htype Hi) as [m Hm].
    exists m. split; [|eauto using link_has_type]. apply in_distinct, in_gather.
    exists (letters u). split; [easy|]. unfold leaving_cover. rewrite En. apply in_gather.
    exists (number i). rewrite Hin, Hm. split; [apply listed_in|now left].
Qed.

Lemma checks_give_condition L :
  forallb (has_defined_inputs c t types) (basis_types c types root) = true ->
  all_told_apart choices related types (basis_types c types root) (basis_types c types root) = true ->
  open_deepen c t types (depth c) (first_open_levels c t types root) = Some L ->
  all_told_apart choices related types (frontier L) (distinct (lower L)) = true ->
  open_condition allows Spec T A (depth c).
Proof.
  intros Hfirst%first_open_levels_true Hbasis HL%(open_deepen_true _ _ _ _ Hfirst) Hfrontier.
  rewrite Nat.add_0_r in HL. split.
  - intros w Hw Hdefined. destruct (near_S _ _ _ HL Hw Hdefined) as [Hnear|(n & _ & [])]; [|easy].
    now destruct (HL w Hnear Hdefined) as [(n & _ & []) _].
  - intros u v (n & _ & ?)%cover_walks (m & _ & ?)%cover_walks.
    apply (all_told_apart_true _ _ _ _ Hbasis); [now exists n|now exists m].
  - intros u Hu Hdefined. destruct (near_S _ _ _ HL Hu Hdefined) as [|Htop]; [now left|right].
    intros v Hv s s' Hs Hs'. destruct (HL v Hv (ex_intro _ s' Hs')) as [(m & ? & ?) _].
    apply (all_told_apart_true _ _ _ _ Hfrontier); try easy. exists m. now rewrite in_distinct.
Qed.

Lemma cover_is_minimal : is_minimal_cover c t = true -> minimal_state_cover Spec A.
Proof.
  intros [(Hwords & Hprefix & Hstates)%is_cover_true Hown]%andb_true_iff. repeat split.
  - unfold open_A. clear -Hwords. induction (cover c) as [|w l IH]; [now exists []|].
    destruct (has_letters w) as [u <-]; [apply Hwords; now left|].
    destruct IH as [us Hus]; [intros; apply Hwords; now right|].
    exists (u :: us). intros v. simpl. rewrite (Hus v).
    split; intros [E|]; auto; left; [now apply letters_injective|now subst].
  - intros u v. unfold open_A, OpenStatement.letters. rewrite map_app. apply Hprefix.
  - intros s. destruct (Hstates _ (listed_in _ _ s)) as (w & Hw & E).
    destruct (has_letters w (Hwords _ Hw)) as [u <-], (cover_walks u Hw) as (n & _ & _ & _ & r & Hr & _).
    assert (r = s) as -> by (apply listed_eq; now rewrite <- E, (reaches_state_after _ _ Hr)).
    exists u. split; [easy|]. intros v [Hv Ev%reaches_state_after]. apply letters_injective.
    apply (for_each Hown) in Hw, Hv. unfold in_cover in Hw, Hv. rewrite E in Hw. rewrite Ev in Hv.
    destruct Map.find; [|easy]. apply same_path_true in Hw, Hv. congruence.
Qed.

End Soundness.

Theorem open_verifier_is_sound : forall c bits hint compatible lines,
  verify_open c bits hint compatible (fun f => fold_left f lines) = Proved ->
  open_claim_is_true c bits lines.
Proof.
  intros c bits hint compatible lines. unfold verify_open, argue_openly.
  destruct (is_open_model _ _) eqn:Hmodel; [|easy].
  destruct (is_minimal_cover _ _) eqn:Hcover; [|easy].
  destruct build as [types|] eqn:Htypes; [apply build_well in Htypes|easy].
  destruct (Pos.eqb_spec (state (type_of types (root_name hint))) (initial c)) as [E|]; [|easy].
  destruct (fold_left _ lines _) eqn:Hstruck; [|easy]. destruct is_compatibility eqn:Hrelated; [|easy].
  destruct (forallb _ (cover c)) eqn:Hwalks; [|easy].
  destruct (forallb (has_defined_inputs _ _ _) _) eqn:Hfirst; [|easy].
  destruct (all_told_apart _ _ _ _ _) eqn:Hbasis; [|easy]. destruct open_deepen as [L|] eqn:HL; [|easy].
  destruct (all_told_apart _ _ _ (frontier L) _) eqn:Hfrontier; [intros _|easy].
  assert (Hroot : forall T, (forall w, letters c w ∈ lines -> w ∈ T) ->
                  has_type c bits T types (root_name hint) []).
  { intros T HT. split; [now left|]. exists (q0 (open_model c bits)). repeat split; [easy|..].
    - simpl. rewrite <- E. now apply type_of_well.
    - apply words_occur. intros p Hp. destruct (all_struck _ _ _ _ Hstruck Hp) as (v & Hin & Hincl).
      apply incl_app_inv in Hincl as [[u <-]%has_letters [v' <-]%has_letters].
      exists u. split; [easy|]. right. exists v'. apply HT. unfold letters. now rewrite map_app. }
  destruct (lines_as_words c lines) as [all Hall].
  pose proof (cover_is_minimal c bits Hmodel _ _ _ (Hroot _ Hall) Hwalks Hcover) as Hminimal.
  split; [easy|]. intros T HT. apply open_condition_complete.
  - destruct Hminimal as (_ & Hprefix & Hstates), (Hstates (q0 _)) as (w & [Hw _] & _).
    exact (Hprefix [] w Hw).
  - eapply checks_give_condition; eauto.
Qed.
