<?xml version="1.0" encoding="UTF-8"?>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron">
  <rule context="/ubl:Invoice/cac:LegalMonetaryTotal">
    <assert id="SUM" flag="fatal"
            test="round(100 * cbc:LineExtensionAmount) = round(100 * sum(../cac:InvoiceLine/cbc:LineExtensionAmount))">
      The lines must add up
      to the total.
    </assert>
    <assert id="PAY" flag="fatal" test="cbc:PayableAmount = cbc:TaxInclusiveAmount">The whole amount is due.</assert>
  </rule>
  <rule context="/ubl:Invoice/cac:InvoiceLine">
    <report id="FREE" role="warning" test="cac:Price/cbc:PriceAmount = 0">A line is free of charge.</report>
  </rule>
</pattern>
