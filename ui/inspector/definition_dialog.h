#pragma once

#include "ui/document/document.h"

namespace centrode {

// Each changes the parameter or measure of this name, or adds one if the name is empty.

void edit_parameter(QWidget* parent, Document& document, const std::string& name);
void edit_measure(QWidget* parent, Document& document, const std::string& name);

}  // namespace centrode
