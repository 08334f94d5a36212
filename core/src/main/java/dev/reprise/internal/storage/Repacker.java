package dev.reprise.internal.storage;

import java.util.ArrayList;

/** Makes pages of a mix of pages and single entries. It shares each page that is over half full, and packs the rest anew. */
final class Repacker<D> {
    private final ArrayList<Page<D>> pages = new ArrayList<>();
    private final ArrayList<Slot<D>> loose = new ArrayList<>();

    void add(Slot<D> slot) {
        loose.add(slot);
    }

    void add(Page<D> page) {
        if (page.size() > Page.CAPACITY / 2) {
            packLoose();
            pages.add(page);
        } else {
            page.slots().forEach(loose::add);
        }
    }

    Pages<D> finish() {
        packLoose();
        return Pages.of(pages);
    }

    private void packLoose() {
        pages.addAll(Page.pack(loose));
        loose.clear();
    }
}
