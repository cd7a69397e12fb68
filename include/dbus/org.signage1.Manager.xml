<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
 "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!-- SPDX-License-Identifier: MIT -->
<!-- Written by "ninja update-interfaces". An object lacks what its protocol lacks. -->
<node>
 <interface name="org.signage1.Manager">
  <method name="AddDisplay">
   <arg name="name" type="s" direction="in"/>
   <arg name="keys" type="a{sv}" direction="in"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.In1" value="QVariantMap"/>
   <arg name="display" type="o" direction="out"/>
  </method>
  <method name="AddGroup">
   <arg name="name" type="s" direction="in"/>
   <arg name="keys" type="a{sv}" direction="in"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.In1" value="QVariantMap"/>
   <arg name="group" type="o" direction="out"/>
  </method>
  <method name="CancelScan">
  </method>
  <method name="ConfirmTrace">
   <arg name="receipt" type="x" direction="in"/>
  </method>
  <method name="EditDisplay">
   <arg name="name" type="s" direction="in"/>
   <arg name="keys" type="a{sv}" direction="in"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.In1" value="QVariantMap"/>
   <arg name="display" type="o" direction="out"/>
  </method>
  <method name="EditGroup">
   <arg name="name" type="s" direction="in"/>
   <arg name="keys" type="a{sv}" direction="in"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.In1" value="QVariantMap"/>
  </method>
  <method name="ExportDisplays">
   <arg name="rows" type="aa{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QList&lt;QVariantMap&gt;"/>
  </method>
  <method name="GetDisplay">
   <arg name="name" type="s" direction="in"/>
   <arg name="display" type="o" direction="out"/>
  </method>
  <method name="GetGroup">
   <arg name="name" type="s" direction="in"/>
   <arg name="group" type="o" direction="out"/>
  </method>
  <method name="GetHours">
   <arg name="name" type="s" direction="in"/>
   <arg name="first_day" type="s" direction="in"/>
   <arg name="days" type="u" direction="in"/>
   <arg name="hours" type="a{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QVariantMap"/>
  </method>
  <method name="GetLines">
   <arg name="lines" type="a{ss}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QMap&lt;QString,QString&gt;"/>
  </method>
  <method name="GetStatistics">
   <arg name="counters" type="a{sa{st}}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QMap&lt;QString,QMap&lt;QString,qulonglong&gt;&gt;"/>
  </method>
  <method name="ImportDisplays">
   <arg name="rows" type="aa{sv}" direction="in"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.In0" value="QList&lt;QVariantMap&gt;"/>
   <arg name="dry_run" type="b" direction="in"/>
   <arg name="result" type="a{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QVariantMap"/>
  </method>
  <method name="ListDisplays">
   <arg name="displays" type="aa{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QList&lt;QVariantMap&gt;"/>
  </method>
  <method name="ListGroups">
   <arg name="groups" type="aa{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QList&lt;QVariantMap&gt;"/>
  </method>
  <method name="QueryDisplays">
   <arg name="names" type="as" direction="in"/>
   <arg name="keys" type="as" direction="in"/>
   <arg name="displays" type="aa{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QList&lt;QVariantMap&gt;"/>
  </method>
  <method name="Reload">
  </method>
  <method name="RemoveDisplay">
   <arg name="name" type="s" direction="in"/>
  </method>
  <method name="RemoveGroup">
   <arg name="name" type="s" direction="in"/>
  </method>
  <method name="RenameDisplay">
   <arg name="name" type="s" direction="in"/>
   <arg name="new_name" type="s" direction="in"/>
   <arg name="display" type="o" direction="out"/>
  </method>
  <method name="RenameGroup">
   <arg name="name" type="s" direction="in"/>
   <arg name="new_name" type="s" direction="in"/>
   <arg name="group" type="o" direction="out"/>
  </method>
  <method name="Resolve">
   <arg name="name" type="s" direction="in"/>
   <arg name="object_" type="o" direction="out"/>
  </method>
  <method name="Scan">
   <arg name="target" type="s" direction="in"/>
   <arg name="options" type="a{sv}" direction="in"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.In1" value="QVariantMap"/>
   <arg name="findings" type="aa{sv}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QList&lt;QVariantMap&gt;"/>
  </method>
  <method name="SetHours">
   <arg name="name" type="s" direction="in"/>
   <arg name="hours" type="s" direction="in"/>
   <arg name="time_zone" type="s" direction="in"/>
  </method>
  <method name="StartTrace">
   <arg name="name" type="s" direction="in"/>
  </method>
  <method name="StopTrace">
  </method>
  <property name="Protocols" type="as" access="read">
   <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
  </property>
  <property name="Version" type="s" access="read">
   <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
  </property>
  <signal name="ScanFound">
   <arg name="finding" type="a{sv}"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QVariantMap"/>
  </signal>
  <signal name="ScanNotice">
   <arg name="text" type="s"/>
  </signal>
  <signal name="ScanProgress">
   <arg name="done" type="u"/>
   <arg name="total" type="u"/>
  </signal>
  <signal name="Trace">
   <arg name="event" type="a{sv}"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QVariantMap"/>
  </signal>
 </interface>
</node>
