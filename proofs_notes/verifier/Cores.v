(** Saves comparisons. The frontier may have many types with one state, and as a rule they all
    hold that state's identifier. So their common tests, the *core*, are compared with the places
    once, and each type only with the places that this leaves. *)

From Verifier Require Export Exclusion.

Fixpoint common e e' :=
  match e with
  | Nil => Nil
  | Edge l below siblings =>
    match follow (on l) e' with
    | Some (_, below') => Edge l (common below below') (common siblings e')
    | None => common siblings e'
    end
  end.

(** Nothing is proved of the cores: [is_within] checks them where they are used. *)
Definition cores_of (frontier : list type) :=
  fold_left (fun cores X => Map.add (state X)
    match Map.find (state X) cores with Some core => common core (tests X) | None => tests X end cores)
    frontier (Map.empty edges).

Fixpoint is_within e e' :=
  match e with
  | Nil => true
  | Edge l below siblings =>
    match follow (on l) e' with
    | Some (l', below') => Pos.eqb (gives l) (gives l') && is_within below below' && is_within siblings e'
    | None => false
    end
  end.

(** For each state, its core and the places that this is not apart from *)
Definition sift places frontier :=
  Map.mapi (fun s core =>
      (core, those (fun Z => Pos.eqb (state Z) s || negb (clash no_facts core (tests Z))) places))
    (cores_of frontier).

Definition is_identified_by_core (sifted : Map.t (edges * list type)) known X :=
  match Map.find (state X) sifted with
  | Some (core, remaining) => is_within core (tests X) && is_identified remaining known X
  | None => false
  end.

Section Soundness.
Context (t : table) (types : Map.t type) (M : system) (Htypes : well_built (cell t) types).

Lemma within_obeys e : forall e' (q : M), is_within e e' = true -> obeys q e' -> obeys q e.
Proof.
  induction e as [|l below IH1 siblings IH2]; simpl; [easy|]. intros e' q H Hq.
  destruct follow as [[l' below']|] eqn:E; [|easy]. destruct (obeys_follow _ _ _ _ _ Hq E).
  booleans. repeat split; eauto. congruence.
Qed.

Lemma seek_obeys (q : M) i e : obeys q e -> obeys q (seek i e).
Proof. induction e; simpl; [easy|]. destruct Pos.ltb; simpl; tauto. Qed.

Lemma apart_sound e : forall e' (q : M), obeys q e -> obeys q e' -> clash no_facts e e' = true -> False.
Proof.
  induction e as [|l below IH1 siblings IH2]; simpl; [easy|]. intros e' q (Hout & ? & ?) Hq.
  apply (seek_obeys q (on l)) in Hq. destruct (seek (on l) e') as [|l' below' siblings']; [easy|].
  intros [Hhere|]%orb_true_iff; [|eauto]. destruct Hq as (Hout' & ? & _).
  apply andb_true_iff in Hhere as [E%Pos.eqb_eq Hhere]. rewrite <- E in *.
  unfold share_no_place, no_facts in Hhere. rewrite Map.gempty, orb_false_r in Hhere.
  booleans; [congruence|eauto].
Qed.

Lemma is_identified_by_core_true names frontier known n z (q : M) :
  (forall q : M, exists z, In z names /\ obeys_type types M q z) -> true_facts types M names known ->
  is_identified_by_core (sift (image (type_of types) names) frontier) known (type_of types n) = true ->
  In z names -> obeys_type types M q n -> obeys_type types M q z ->
  state (type_of types z) = state (type_of types n).
Proof.
  intros Hplaces Hknown H Hz Hn Hq. unfold is_identified_by_core, sift in H. rewrite Map.gmapi in H.
  destruct (Map.find _ (cores_of _)) as [core|]; [|easy]. apply andb_true_iff in H as [Hcore Hall].
  apply (for_each (x := type_of types z)) in Hall.
  - cbn beta in Hall. booleans; [easy|]. exfalso. eauto using excludes_sound, true_facts_cover.
  - unfold candidates. rewrite (name_type_of t types Htypes).
    destruct (Map.find n known) eqn:E; [now apply (Hknown _ _ _ _ E Hz Hn)|].
    apply in_those. split; [apply in_image; eauto|]. destruct clash eqn:Hclash; [|apply orb_true_r].
    destruct (apart_sound _ _ q (within_obeys _ _ _ Hcore Hn) Hq Hclash).
Qed.

End Soundness.
