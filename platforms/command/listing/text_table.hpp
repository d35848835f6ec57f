#pragma once

#include <string>
#include <vector>

namespace afesim::listing {

struct text_table {
    std::string title;
    std::vector<std::string> heads; ///< Without them, each row is one item of a list.
    std::vector<std::vector<std::string>> rows = {};
};

/// In columns, for a terminal. Tables with no rows are left out.
std::string plain_text(const std::vector<text_table>& tables);
std::string markdown_text(const std::vector<text_table>& tables);

} // namespace afesim::listing
