package org.boxqp.search.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.boxqp.certificate.Certificate;
import org.boxqp.certificate.Proof;

/**
 * The tree that grew below a lent node. The evidence that the node came with stays with the lender,
 * and an empty certificate stands in for it.
 *
 * @param snapshot the tree, with the node as its root
 * @param standIn the place of that certificate in the proof, or -1 if no leaf rests on it
 * @param setAside the places of the open nodes on which branching was given up
 * @param lostToFailure whether a failing backend is to blame for a node that stays short
 */
public record Subtree(
    Snapshot snapshot, int standIn, List<Integer> setAside, boolean lostToFailure) {
  /** Returns the tree of one node, from which a subtree grows. */
  public static Snapshot seed(Subproblem node, Incumbent best, boolean proving) {
    Certificate empty = new Certificate(node.node().box(), List.of(), List.of(), List.of());
    return new Snapshot(
        0,
        0,
        best,
        Double.POSITIVE_INFINITY,
        List.of(new Snapshot.Entry(node, 0)),
        proving ? Proof.of("", 0, List.of(empty), List.of(Expansion.INHERITED)) : null);
  }

  /** Replaces the lent node's leaf by this tree's proof, and returns the new leaves in order. */
  List<ProofTree.Twig> graftOnto(ProofTree tree, ProofTree.Twig lent) {
    Proof proof = Objects.requireNonNull(snapshot.proof());
    List<Proof.Step> shape = new ArrayList<>(proof.steps());
    shape.replaceAll(step -> step instanceof Proof.Leaf ? Expansion.INHERITED : step);
    List<ProofTree.Twig> leaves = tree.expand(lent, shape, null);
    List<Proof.Step> closing = proof.steps().stream().filter(ProofTree::isLeaf).toList();
    for (int k = 0; k < leaves.size(); k++) {
      if (closing.get(k) instanceof Proof.Leaf leaf && leaf.certificate() != standIn) {
        tree.expand(
            leaves.get(k), List.of(Expansion.OWN), proof.certificates().get(leaf.certificate()));
      }
    }
    return leaves;
  }
}
