#pragma once

#include "engine/flex/panel.h"

// Flexbox layout. Where Yoga, which GameMaker uses, differs from CSS, this follows Yoga: panels do
// not shrink by default, have no automatic least size, and are frozen at their limits in one pass.
namespace windlass::engine::flex {

/// Fills in the placement of every panel, in whole pixels. Either size may be unset.
void lay_out(Panel& root, Pair<float> room, Direction direction);

/// The size that a panel takes under these constraints, which do not count its margins. With
/// `places`, its children in the flow are put in their places too.
Pair<float> size_panel(Panel& panel, Pair<Constraint> asked, Pair<float> within, bool places);

}  // namespace windlass::engine::flex
