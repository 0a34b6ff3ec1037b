(** Proposition 3.9. For a prefix-closed A, the set A · I^{≤k+1} is ε and A · I^{≤k} · I. *)

From Mealy Require Export Machines.

Lemma surjection_size {X} {Y : finite} (f : X -> option Y) l :
  (forall y, exists x, x ∈ l /\ f x = Some y) -> size Y <= length l.
Proof.
  intros Honto. unfold size. rewrite <- (map_length Some), <- (map_length f l).
  apply NoDup_incl_length.
  - apply NoDup_map_injective; [apply elements_distinct|congruence].
  - intros z (y & <- & _)%in_map_iff. destruct (Honto y) as (x & Hx & <-). now apply in_map.
Qed.

Lemma NoDup_app {X} (l m : list X) :
  NoDup l -> NoDup m -> (forall x, x ∈ l -> ~ x ∈ m) -> NoDup (l ++ m).
Proof.
  induction 1 as [|x l Hfresh _ IH]; simpl; [easy|]. intros Hm Hdisjoint.
  constructor; [|auto]. intros [|]%in_app_or; [easy|]. now apply (Hdisjoint x); auto.
Qed.

Lemma sum_of_powers l k :
  list_sum (map (Nat.pow l) (seq 0 (S k))) = 1 + l * list_sum (map (Nat.pow l) (seq 0 k)).
Proof.
  induction k as [|k IH]; [simpl; lia|].
  rewrite (seq_S (S k)), map_app, list_sum_app. rewrite IH at 1.
  rewrite seq_S, map_app, list_sum_app. simpl. lia.
Qed.

Section Counting.
Context {Σ : Alphabets}.

(** W · I *)
Definition extended (W : list word) :=
  flat_map (fun u => map (fun i => u ++ [i]) (elements input)) W.

Lemma in_extended W w : w ∈ extended W <-> exists u i, u ∈ W /\ w = u ++ [i].
Proof.
  unfold extended. rewrite in_flat_map. setoid_rewrite in_map_iff. split.
  - intros (u & Hu & i & <- & _). eauto.
  - intros (u & i & Hu & ->). eauto using elements_all.
Qed.

Lemma length_extended W : length (extended W) = length W * size input.
Proof. induction W as [|u W IH]; simpl; [easy|]. now rewrite app_length, map_length, IH. Qed.

Lemma extended_distinct W : NoDup W -> NoDup (extended W).
Proof.
  induction 1 as [|u W Hfresh _ IH]; simpl; [constructor|]. apply NoDup_app; [|easy|].
  - apply NoDup_map_injective; [apply elements_distinct|]. now intros i j _ _ [_ E]%app_inj_tail.
  - intros w (i & <- & _)%in_map_iff (v & j & Hv & [<- _]%app_inj_tail)%in_extended. easy.
Qed.

Context (A : list word) (HA : NoDup A) (Hempty : [] ∈ A).
Context (Hprefix : forall u v, u ++ v ∈ A -> u ∈ A).

Fixpoint P k := match k with 0 => A | S j => [] :: extended (P j) end.

Lemma in_P k : forall w, w ∈ P k <-> ([set A] · up_to k) w.
Proof.
  unfold product, up_to. induction k as [|k IH]; intros w; simpl.
  - split; [exists w, []; now rewrite app_nil_r|].
    intros (u & [|] & Hu & Hv & ->); [now rewrite app_nil_r|simpl in Hv; lia].
  - rewrite in_extended. split.
    + intros [<-|(p & i & (u & v & Hu & Hv & ->)%IH & ->)]; [exists [], []; auto with arith|].
      exists u, (v ++ [i]). rewrite app_assoc, app_length. simpl. repeat split; [easy|lia].
    + intros (u & v & Hu & Hv & ->). destruct v as [|i v _] using rev_ind.
      * rewrite app_nil_r. destruct u as [|i u _] using rev_ind; [now left|right].
        exists u, i. split; [|easy]. apply IH. exists u, []. rewrite app_nil_r. eauto with arith.
      * right. exists (u ++ v), i. rewrite app_assoc. split; [|easy]. apply IH. exists u, v.
        rewrite app_length in Hv. simpl in Hv. repeat split; [easy|lia].
Qed.

Lemma P_distinct k : NoDup (P k).
Proof.
  induction k as [|k IH]; simpl; [easy|]. constructor; [|now apply extended_distinct].
  intros (u & i & _ & E)%in_extended. now apply app_cons_not_nil in E.
Qed.

Lemma P_prefix k u v : u ++ v ∈ P k -> u ∈ P k.
Proof.
  rewrite !in_P. unfold product, up_to.
  intros (a & b & Ha & Hb & (l & [[-> ->]|[-> ->]])%app_eq_app).
  - exists a, l. rewrite app_length in Hb. repeat split; [easy|lia].
  - exists u, []. rewrite app_nil_r. eauto with arith.
Qed.

Lemma A_in_P k : incl A (P k).
Proof. intros w Hw. apply in_P. exists w, []. rewrite app_nil_r. unfold up_to. auto with arith. Qed.

Lemma length_P k : length (P k) = most_states (length A) (size input) k.
Proof.
  pose proof (NoDup_incl_length HA (A_in_P 1)) as Hgrows.
  simpl in Hgrows. rewrite length_extended in Hgrows.
  unfold most_states. induction k as [|k IH]; [simpl; lia|].
  rewrite sum_of_powers. cbn [P length]. rewrite length_extended, IH.
  remember (length A * size input + 1 - length A) as first_frontier eqn:E.
  assert (length A + first_frontier = length A * size input + 1) by lia. clear E. nia.
Qed.

(** The machine whose states are the words of A · I^{≤k} *)
Definition largest k (o : output) : Mealy :=
  Build_Mealy Σ (members word_eq_dec (P k)) (as_listed word_eq_dec _ [] (A_in_P k _ Hempty))
    (fun p i => option_map (pair o) (pick word_eq_dec (P k) (proj1_sig p ++ [i]))).

Lemma largest_reaches k o w : forall p : largest k o, proj1_sig p = w -> reaches w p.
Proof.
  induction w as [|i w IH] using rev_ind; intros p E.
  - unfold reaches. simpl. f_equal. now apply listed_eq.
  - assert (Hw : w ∈ P k) by (apply (P_prefix k w [i]); rewrite <- E; apply listed_in).
    apply delta_snoc. exists (as_listed word_eq_dec _ w Hw), o. split; [now apply IH|].
    simpl. now rewrite (proj2 (pick_some _ _ _ p) E).
Qed.

Lemma size_largest k o : size (largest k o) = length (P k).
Proof.
  apply Nat.le_antisymm.
  - apply (surjection_size (Y := largest k o) (pick word_eq_dec (P k))). intros p.
    exists (proj1_sig p). split; [apply listed_in|now apply pick_some].
  - transitivity (length (map (@proj1_sig _ _) (elements (largest k o)))); [|now rewrite map_length].
    apply NoDup_incl_length; [apply P_distinct|]. intros w Hw. apply in_map_iff.
    exists (as_listed word_eq_dec _ w Hw). split; [easy|apply (elements_all (largest k o))].
Qed.

End Counting.

(** Proposition 3.9 *)
Theorem number_of_states {Σ : Alphabets} (A : list word) k :
  NoDup A -> [] ∈ A -> (forall u v, u ++ v ∈ A -> u ∈ A) ->
  let most := most_states (length A) (size input) k in
  (forall M : Mealy, U_kA k [set A] M -> size M <= most) /\
  (output -> exists M : Mealy, U_kA k [set A] M /\ size M = most).
Proof.
  intros HA Hempty Hprefix. simpl. rewrite <- length_P by easy. split.
  - intros M Hnear. apply (surjection_size (delta (q0 M))). intros q.
    destruct (Hnear q) as (w & Hw & Hq). exists w. split; [now apply in_P|easy].
  - intros o. exists (largest A Hempty Hprefix k o). split; [|now apply size_largest].
    intros p. exists (proj1_sig p). split; [|now apply largest_reaches].
    apply in_P; [easy..|apply listed_in].
Qed.
