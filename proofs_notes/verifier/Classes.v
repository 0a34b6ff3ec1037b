(** The rules on nodes. Nodes that are known to reach equivalent states of M form a class. *)

From Verifier Require Export Exclusion.

(** A word, last input first, with its type and the nodes one input further. A word that the suite
    lacks has a type without tests. *)
Record node := {
  number : positive; trail : path; kind : positive; links : list (positive * positive) }.

Definition empty_word := 1%positive.

(** [Place u p]: u can be no node of P outside the class of p, so it joins that class.
    [Differ u v why]: assuming that u and v are equivalent, [why] ends in a conflict.
    [Output u i why]: assuming that u gives a wrong output on i, [why] ends in a conflict. *)
Inductive derivation :=
  | Done
  | Place (u p : positive) (rest : derivation)
  | Differ (u v : positive) (why rest : derivation)
  | Output (u i : positive) (why rest : derivation).

(** What is known of a class: outputs and successors by input, and nodes that it differs from *)
Record class := {
  outputs : list (positive * positive); targets : list (positive * positive);
  rivals : list positive }.

Record denial := { denied_at : positive; denied_on : positive; denied_output : positive }.

Record context := { parents : Map.t positive; classes : Map.t class; denials : list denial }.

Definition nothing_known := Build_context (Map.empty _) (Map.empty _) [].

Inductive outcome := Stuck | Conflict | Knowing (G : context).

Fixpoint outputs_of e :=
  match e with Nil => [] | Edge l _ siblings => (on l, gives l) :: outputs_of siblings end.

Section Rules.
Context (c : claim) (t : table) (types : Map.t type) (root : positive) (nodes : Map.t node).

Definition node_of v := match Map.find v nodes with Some n => n | None => Build_node v [] root [] end.
Definition word_of v := rev_append (trail (node_of v)) [].
Definition type_at v := type_of types (kind (node_of v)).
Definition node_link v i := lookup i (links (node_of v)).

Definition is_node n :=
  let w := rev_append (trail n) [] in
  let X := type_of types (kind n) in
  Pos.eqb (state X) (state_after c t w) &&
  match tests X with Nil => true | _ => is (walk (type_link types) root w) (kind n) end &&
  forallb (fun link => same_path (trail (node_of (snd link))) (fst link :: trail n)) (links n).

(** Loops stop when [fuel] runs out, and then less is derived. Each round of [close] uses up a
    link, so the number of nodes is enough. *)
Context (fuel : nat).

Fixpoint climb (up : Map.t positive) n v :=
  match n, Map.find v up with S n', Some parent => climb up n' parent | _, _ => v end.

Definition leader G := climb (parents G) fuel.

Definition class_of G v :=
  match Map.find v (classes G) with
  | Some known => known
  | None => Build_class (outputs_of (tests (type_at v))) (links (node_of v)) []
  end.

Definition update G v known := Build_context (parents G) (Map.add v known (classes G)) (denials G).

Definition output_known G v i o := is (lookup i (outputs (class_of G (leader G v)))) o.

Definition new_in (old : list (positive * positive)) :=
  those (fun entry : positive * positive => negb (is_some (lookup (fst entry) old))).

Definition united kept gone := {|
  outputs := rev_append (new_in (outputs kept) (outputs gone)) (outputs kept);
  targets := rev_append (new_in (targets kept) (targets gone)) (targets kept);
  rivals := rev_append (rivals gone) (rivals kept) |}.

Definition disagree kept gone := existsb (fun entry =>
  match lookup (fst entry) (outputs kept) with Some o => negb (Pos.eqb o (snd entry)) | None => false end)
  (outputs gone).

Definition common_successors kept gone := gather (fun entry =>
  match lookup (fst entry) (targets kept) with Some u => [(u, snd entry)] | None => [] end)
  (targets gone).

(** Congruence closure, breadth first. [None] is a conflict. *)
Fixpoint close n G (now later : list (positive * positive)) :=
  match n, now, later with
  | O, _, _ | _, [], [] => Some G
  | S n', [], _ => close n' G later []
  | S n', (u, v) :: now', _ =>
    let (a, b) := (leader G u, leader G v) in
    if Pos.eqb a b then close n' G now' later else
    let (a, b) := if Pos.ltb a b then (a, b) else (b, a) in
    let (kept, gone) := (class_of G a, class_of G b) in
    if disagree kept gone || existsb (fun r => Pos.eqb (leader G r) a) (rivals gone) then None else
    close n' (Build_context (Map.add b a (parents G)) (Map.add a (united kept gone) (classes G)) (denials G))
      now' (rev_append (common_successors kept gone) later)
  end.

Context (known : facts).

(** What follows if u and v reach equivalent states *)
Definition assume G u v :=
  if excludes known (type_at u) (type_at v) then None else
  match close fuel G [(u, v)] [] with
  | Some G' =>
    if existsb (fun d => output_known G' (denied_at d) (denied_on d) (denied_output d)) (denials G')
    then None else Some G'
  | None => None
  end.

Definition cannot_be G u v := negb (is_some (assume G u v)).

Definition add_rival G u v :=
  let a := leader G u in let old := class_of G a in
  update G a (Build_class (outputs old) (targets old) (v :: rivals old)).

Definition add_output G u i o :=
  let a := leader G u in let old := class_of G a in
  update G a (Build_class ((i, o) :: outputs old) (targets old) (rivals old)).

Definition deny G u i o := Build_context (parents G) (classes G) (Build_denial u i o :: denials G).

Context (places : list positive).

Fixpoint derive d G :=
  match d with
  | Done => Knowing G
  | Place u p rest =>
    let home := leader G p in
    if forallb (fun q => Pos.eqb (leader G q) home || cannot_be G u q) places then
      match assume G u p with Some G' => derive rest G' | None => Conflict end
    else Stuck
  | Differ u v why rest =>
    match match assume G u v with Some G' => derive why G' | None => Conflict end with
    | Conflict => derive rest (add_rival (add_rival G u v) v u)
    | _ => Stuck
    end
  | Output u i why rest =>
    match output_of t (state (type_at u)) i with
    | Some o => match derive why (deny G u i o) with
                | Conflict => derive rest (add_output G u i o)
                | _ => Stuck
                end
    | None => Stuck
    end
  end.

Definition outputs_are_right G p := forallb (fun i =>
  match output_of t (state (type_at p)) i with Some o => output_known G p i o | None => false end)
  (inputs c).

Definition has_no_wrong_place G u :=
  let s := state (type_at u) in
  forallb (fun p => Pos.eqb (state (type_at p)) s || cannot_be G u p) places.

(** * Soundness *)

Context (M : system) (Htypes : well_built (cell t) types) (Hroot : describes c t types M root []).
Context (Hnodes : forall v n, Map.find v nodes = Some n -> is_node n = true).

Definition reached v : M := after (word_of v).

Lemma node_described v : describes c t types M (kind (node_of v)) (word_of v).
Proof.
  unfold word_of, node_of. destruct (Map.find v nodes) as [n|] eqn:E; [|easy].
  apply Hnodes in E. unfold is_node in E. booleans. split; [easy|].
  destruct (tests (type_of types (kind n))) eqn:Etests; [unfold obeys_type; now rewrite Etests|].
  eapply walk_describes; eauto using is_true.
Qed.

Lemma link_extends v i u : In (i, u) (links (node_of v)) -> word_of u = word_of v ++ [i].
Proof.
  unfold word_of at 2. unfold node_of at 1 2. destruct (Map.find v nodes) as [n|] eqn:E; [|easy].
  apply Hnodes, andb_true_iff in E as [_ E]. intros H%(for_each E)%same_path_true.
  unfold word_of. cbn [fst snd] in H. now rewrite H, <- !rev_alt.
Qed.

Lemma walk_word : word_of empty_word = [] -> forall w v, walk node_link empty_word w = Some v -> word_of v = w.
Proof.
  intros H1. induction w as [|i w IH] using rev_ind; intros v; [now intros [= <-]|].
  rewrite walk_snoc. destruct walk as [u|]; [|easy].
  intros ->%lookup_in%link_extends. now rewrite IH.
Qed.

Record true_class (q : M) k : Prop := {
  true_outputs : forall i o, In (i, o) (outputs k) -> out q i = Some o;
  true_targets : forall i u, In (i, u) (targets k) -> alike (next q i) (reached u);
  true_rivals : forall u, In u (rivals k) -> ~ alike q (reached u) }.

Record holds G : Prop := {
  true_parents : forall v p, Map.find v (parents G) = Some p -> alike (reached v) (reached p);
  true_classes : forall v k, Map.find v (classes G) = Some k -> true_class (reached v) k;
  true_denials : forall d, In d (denials G) ->
    out (reached (denied_at d)) (denied_on d) <> Some (denied_output d) }.

Hint Resolve alike_refl alike_next : core.
Hint Immediate alike_sym : core.

Lemma nothing_known_holds : holds nothing_known.
Proof. split; simpl; try easy; intros v x; now rewrite Map.gempty. Qed.

Lemma leader_alike G v : holds G -> alike (reached v) (reached (leader G v)).
Proof.
  intros HG. unfold leader. generalize fuel. intros n. revert v.
  induction n as [|n IH]; simpl; intros v; [easy|].
  destruct (Map.find v (parents G)) eqn:E; [|easy]. eapply alike_trans; [eapply HG|]; eauto.
Qed.

Lemma same_leader G u v : holds G -> leader G u = leader G v -> alike (reached u) (reached v).
Proof.
  intros HG E. eapply alike_trans; [apply (leader_alike G), HG|].
  rewrite E. now apply alike_sym, leader_alike.
Qed.

Lemma true_class_alike q r k : alike q r -> true_class r k -> true_class q k.
Proof.
  intros H [Hout Htarget Hrival]. split.
  - intros i o Hin. rewrite (alike_out _ _ _ H). auto.
  - intros i u Hin. eapply alike_trans; [|apply Htarget, Hin]. auto.
  - intros u Hin Hu. apply (Hrival u Hin). eapply alike_trans; [|apply Hu]. auto.
Qed.

Lemma class_of_true G v : holds G -> true_class (reached v) (class_of G v).
Proof.
  intros HG. unfold class_of. destruct Map.find eqn:E; [now apply HG|]. split; simpl; [| |easy].
  - destruct (node_described v) as [_ H]. revert H. unfold obeys_type, type_at, reached.
    induction (tests _) as [|l ? _ siblings IH]; simpl; [easy|].
    intros (? & _ & ?) i o [[= <- <-]|]; auto.
  - intros i u H%link_extends. unfold reached. now rewrite H, after_snoc.
Qed.

Lemma leader_class_true G v : holds G -> true_class (reached v) (class_of G (leader G v)).
Proof. eauto using true_class_alike, leader_alike, class_of_true. Qed.

Lemma output_known_true G v i o : holds G -> output_known G v i o = true -> out (reached v) i = Some o.
Proof. intros HG H%is_true%lookup_in. now apply (leader_class_true G v HG). Qed.

Definition all_alike (pairs : list (positive * positive)) :=
  forall u v, In (u, v) pairs -> alike (reached u) (reached v).

Lemma close_true n : forall G now later, holds G -> all_alike now -> all_alike later ->
  exists G', close n G now later = Some G' /\ holds G'.
Proof.
  induction n as [|n IH]; intros G now later HG Hnow Hlater; [simpl; eauto|].
  destruct now as [|[u v] now]; [destruct later; simpl; eauto|]. cbn [close].
  assert (Hrest : all_alike now) by (intros ? ? ?; apply Hnow; now right).
  destruct Pos.eqb; [auto|].
  assert (Hab : alike (reached (leader G u)) (reached (leader G v))).
  { eapply alike_trans; [apply alike_sym, leader_alike, HG|].
    eapply alike_trans; [apply Hnow; now left|now apply leader_alike]. }
  assert (exists a b, (if Pos.ltb (leader G u) (leader G v) then (leader G u, leader G v)
                       else (leader G v, leader G u)) = (a, b) /\ alike (reached a) (reached b))
    as (a & b & -> & H) by (destruct Pos.ltb; eauto).
  pose proof (class_of_true G a HG) as Hkept.
  pose proof (true_class_alike _ _ _ H (class_of_true G b HG)) as Hgone.
  destruct (_ || _) eqn:E.
  - exfalso. apply orb_true_iff in E as [([i o] & Hin & E)%existsb_exists|(r & Hin & E)%existsb_exists].
    + simpl in E. destruct lookup eqn:Ho; [|easy]. apply lookup_in, Hkept in Ho.
      apply Hgone in Hin. booleans. congruence.
    + apply (true_rivals _ _ Hgone r Hin). booleans. rewrite <- E. now apply alike_sym, leader_alike.
  - apply IH; [split; simpl|easy|].
    + intros x p. rewrite find_add. destruct (Pos.eqb_spec x b) as [->|]; [|apply HG].
      intros [= <-]. auto.
    + intros x k. rewrite find_add. destruct (Pos.eqb_spec x a) as [->|]; [|apply HG].
      intros [= <-]. destruct Hkept, Hgone.
      split; simpl; intros *; rewrite in_rev_append; unfold new_in; rewrite ?in_those; intuition eauto.
    + apply HG.
    + intros x y [([i z] & Hin & Hxy)%in_gather|]%in_rev_append; [|auto]. simpl in Hxy.
      destruct lookup eqn:Ex; [|easy]. destruct Hxy as [[= <- <-]|[]].
      apply lookup_in, Hkept, alike_sym in Ex. eapply alike_trans; [apply Ex|now apply Hgone].
Qed.

Context (Hknown : covers_soundly types M known).

Lemma assume_true G u v : holds G -> alike (reached u) (reached v) ->
  exists G', assume G u v = Some G' /\ holds G'.
Proof.
  intros HG H. unfold assume. destruct excludes eqn:E.
  - destruct (excludes_sound t types M Htypes _ _ _ (reached v) Hknown E); [|apply node_described].
    eapply obeys_alike; [apply H|apply node_described].
  - destruct (close_true fuel G [(u, v)] []) as (G' & -> & HG'); try easy.
    { now intros ? ? [[= <- <-]|[]]. }
    destruct existsb eqn:Hdenied; [|eauto]. apply existsb_exists in Hdenied as (d & Hd & Hout).
    destruct (true_denials _ HG' d Hd). eauto using output_known_true.
Qed.

Lemma cannot_be_true G u v : holds G -> cannot_be G u v = true -> ~ alike (reached u) (reached v).
Proof. unfold cannot_be. intros HG E H. destruct (assume_true G u v HG H) as (G' & EG & _). now rewrite EG in E. Qed.

Lemma update_holds G v k : holds G -> true_class (reached v) k -> holds (update G (leader G v) k).
Proof.
  intros HG Hk. split; try apply HG. intros x k'. simpl. rewrite find_add.
  destruct (Pos.eqb_spec x (leader G v)) as [->|]; [|apply HG]. intros [= <-].
  eapply true_class_alike; [|apply Hk]. now apply alike_sym, leader_alike.
Qed.

Lemma add_rival_holds G u v : holds G -> ~ alike (reached u) (reached v) -> holds (add_rival G u v).
Proof.
  intros HG H. apply update_holds; [easy|]. destruct (leader_class_true G u HG).
  split; simpl; auto. intros x [<-|]; auto.
Qed.

Lemma add_output_holds G u i o : holds G -> out (reached u) i = Some o -> holds (add_output G u i o).
Proof.
  intros HG H. apply update_holds; [easy|]. destruct (leader_class_true G u HG).
  split; simpl; auto. intros j x [[= <- <-]|]; auto.
Qed.

Context (Hplaces : forall q : M, exists p, In p places /\ reached p = q).

Theorem derive_true d : forall G, holds G ->
  match derive d G with Stuck => True | Conflict => False | Knowing G' => holds G' end.
Proof.
  induction d as [|u p rest IH|u v why IHwhy rest IH|u i why IHwhy rest IH]; simpl; intros G HG.
  - easy.
  - destruct forallb eqn:Hall; [|easy]. destruct (Hplaces (reached u)) as (q & Hq%(for_each Hall) & E).
    booleans; [|destruct (cannot_be_true G u q HG H); now rewrite E].
    destruct (assume_true G u p HG) as (G' & -> & HG'); [|now apply IH].
    rewrite <- E. eauto using same_leader.
  - destruct (match assume G u v with Some G' => derive why G' | None => Conflict end) eqn:E; try easy.
    assert (~ alike (reached u) (reached v)).
    { intros H. destruct (assume_true G u v HG H) as (G' & EG & HG'%IHwhy).
      rewrite EG in E. now rewrite E in HG'. }
    apply IH. auto 6 using add_rival_holds.
  - destruct output_of as [o|]; [|easy]. specialize (IHwhy (deny G u i o)).
    destruct (derive why _); try easy. apply IH, add_output_holds; [easy|].
    assert (Hdecide : forall x y : option positive, {x = y} + {x <> y}) by (repeat decide equality).
    destruct (Hdecide (out (reached u) i) (Some o)); [easy|]. destruct IHwhy.
    split; try apply HG. intros d [<-|]; [easy|now apply HG].
Qed.

End Rules.
